import { course } from "../../../geo/geodesic.js";
import { type LatLon, RADIANS_PER_DEGREE, turnDeg } from "../../../geo/position.js";
import type { Reading } from "./reading.js";
import { RowFault } from "./register.js";

/** One end of a hop. */
export interface Mast extends LatLon {
  /** Of the antenna above ground, and of the ground above sea level. */
  readonly heightM?: number;
  readonly groundM?: number;
}

export interface Aim {
  readonly azimuthDeg: number;
  readonly elevationDeg?: number;
  /** The terrain lacks an end's ground, so the elevation is that for level ground, and may be far out. */
  readonly isGuess?: boolean;
}

/** Dishes are aligned on the ray under median refraction, k = 4/3. */
const EFFECTIVE_RADIUS_KM = (4 / 3) * 6371;

/** More than a register's rounding or a magnetic compass would explain is a fault in its azimuth or its sites. */
export const AZIMUTH_TOLERANCE_DEG = 5;

export const missesAim = (filedDeg: number, aim: Aim): boolean =>
  Math.abs(turnDeg(filedDeg, aim.azimuthDeg)) > AZIMUTH_TOLERANCE_DEG;

/** Where the two antennas of a hop point: at each other. `name` is what remarks call the hop. */
export async function aimAtEachOther(
  near: Mast,
  far: Mast,
  name: string,
  reading: Reading,
): Promise<[Aim, Aim]> {
  if (course(near, far).distanceKm < 0.001) throw new RowFault("both ends of the link are at one place");
  const groundRiseM = await groundRise(near, far, name, reading);
  const isGuess = groundRiseM === undefined && reading.options.groundHeightM !== undefined;
  const [forth, back] = aimsBetween(near, far, groundRiseM ?? 0);
  return [
    { ...forth, isGuess },
    { ...back, isGuess },
  ];
}

/** The two antennas' aims, where the far one's ground is so much higher. With no heights they have no elevation. */
export function aimsBetween(near: Mast, far: Mast, groundRiseM: number): [Aim, Aim] {
  const { distanceKm, azimuthDeg, backAzimuthDeg } = course(near, far);
  const riseKm = (groundRiseM + (far.heightM ?? NaN) - (near.heightM ?? NaN)) / 1000;
  const aim = (azimuth: number, rise: number): Aim => {
    const elevation =
      (Math.atan2(rise, distanceKm) - distanceKm / (2 * EFFECTIVE_RADIUS_KM)) / RADIANS_PER_DEGREE;
    const elevationDeg = Number.isNaN(elevation) ? undefined : rounded(Math.max(elevation, -90));
    return { azimuthDeg: rounded(azimuth) % 360, elevationDeg };
  };
  return [aim(azimuthDeg, riseKm), aim(backAzimuthDeg, -riseKm)];
}

/** Both heights come from one source, so that their errors cancel. */
async function groundRise(
  near: Mast,
  far: Mast,
  name: string,
  { options, assumptions }: Reading,
): Promise<number | undefined> {
  if (near.groundM !== undefined && far.groundM !== undefined) return far.groundM - near.groundM;
  const [nearM, farM] = [await options.groundHeightM?.(near), await options.groundHeightM?.(far)];
  if (nearM !== undefined && farM !== undefined) {
    assumptions.add(
      "A link with no ground elevations takes them from the terrain, for its elevation angles",
      name,
      "links",
    );
    return farM - nearM;
  }
  assumptions.add(
    "A link with neither ground elevations nor terrain has its elevation angles for level ground",
    name,
    "links",
  );
  return undefined;
}

const rounded = (deg: number): number => Math.round(deg * 1e4) / 1e4 + 0;
