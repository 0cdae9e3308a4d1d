/** Two cuts measure one direction twice where they cross, in front and behind. They must agree there. */
import { turnDeg } from "../../../geo/position.js";
import type { PatternCut, PatternTable } from "../../itu/antennas/pattern-table.js";
import { interpolate } from "../../itu/interpolate.js";
import { InputError } from "../input-error.js";

export const STEEPEST_TILT_DEG = 45;
const ON_AXIS_DB = -0.5;
/** Two measurements of one antenna may differ by this much in its beam. */
const AGREEMENT_DB = 3;
/** Behind it, the lower cut is raised within this angle of the crossing. */
const BACK_DEG = 10;
const ROUNDING_DB = 1;

type Cuts = Pick<PatternTable, "azimuthCut" | "elevationCut" | "beam">;

const dbAt = ({ anglesDeg, relativeGainsDb }: PatternCut, deg: number): number =>
  interpolate(anglesDeg, relativeGainsDb, Math.abs(deg) > 180 ? turnDeg(0, deg) : deg);

/** The angle of the highest gain within so many degrees of 0°, and of several the nearest. */
export function peakDeg(cut: PatternCut, withinDeg = 180): number {
  const angles = [0, -withinDeg, withinDeg, ...cut.anglesDeg.filter((deg) => Math.abs(deg) <= withinDeg)];
  return angles
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .reduce((best, deg) => (dbAt(cut, deg) > dbAt(cut, best) ? deg : best));
}

/**
 * Finds the beam through which both cuts go, and raises the lower cut to the higher where they cross. `isWhole` says
 * that the elevation cut was measured behind the antenna too.
 */
export function reconcile(across: PatternCut, upright: PatternCut, isWhole: boolean, file: string): Cuts {
  const isOnAxis = Math.min(dbAt(across, 0), dbAt(upright, 0)) >= ON_AXIS_DB;
  const cuts = isOnAxis ? { azimuthCut: across, elevationCut: upright } : throughBeam(across, upright, file);
  if (!isWhole) return cuts;
  const { azimuthDeg = 0, elevationDeg = 0 } = cuts.beam ?? {};
  const [backDeg, overDeg] = [azimuthDeg + 180, 180 - elevationDeg];
  const excessDb = dbAt(cuts.azimuthCut, backDeg) - dbAt(cuts.elevationCut, overDeg);
  if (excessDb > ROUNDING_DB)
    return { ...cuts, elevationCut: raisedAround(cuts.elevationCut, overDeg, excessDb) };
  return excessDb < -ROUNDING_DB
    ? { ...cuts, azimuthCut: raisedAround(cuts.azimuthCut, backDeg, -excessDb) }
    : cuts;
}

function throughBeam(
  across: PatternCut,
  upright: PatternCut,
  file: string,
): Cuts & { elevationCut: PatternCut } {
  const [tiltDeg, squintDeg] = [peakDeg(upright, 90), peakDeg(across)];
  const apartDb = ([azimuthDeg, elevationDeg]: number[]): number =>
    Math.abs(dbAt(across, azimuthDeg) - dbAt(upright, elevationDeg));
  // The azimuth cut goes through the tilted beam or along the horizon, and the other through 0° or through the beam.
  const crossings = [tiltDeg, 0].flatMap((elevationDeg) =>
    [0, squintDeg].map((azimuthDeg) => [azimuthDeg, elevationDeg]),
  );
  const found = [ROUNDING_DB, AGREEMENT_DB]
    .map((withinDb) => crossings.find((crossing) => apartDb(crossing) <= withinDb))
    .find(Boolean);
  if (!found || Math.abs(tiltDeg) > STEEPEST_TILT_DEG) {
    const [first, second] = [across, upright].map((cut) => dbAt(cut, 0).toFixed(1));
    const problem = `its cuts disagree where they cross: straight ahead the azimuth cut has ${first} dB and the elevation cut ${second} dB, with its peak at ${tiltDeg}°`;
    throw new InputError(
      problem,
      "count the elevation cut's angles from the horizon, and give both cuts relative to one gain",
      { file },
    );
  }
  const [azimuthDeg] = found;
  const excessDb = dbAt(across, azimuthDeg) - dbAt(upright, tiltDeg);
  return {
    azimuthCut: raised(across, () => Math.max(-excessDb, 0)),
    elevationCut: raised(upright, () => Math.max(excessDb, 0)),
    beam: { azimuthDeg, elevationDeg: tiltDeg },
  };
}

function raised(cut: PatternCut, byDb: (deg: number) => number, anglesDeg = cut.anglesDeg): PatternCut {
  return { anglesDeg, relativeGainsDb: anglesDeg.map((deg) => Math.min(dbAt(cut, deg) + byDb(deg), 0)) };
}

function raisedAround(cut: PatternCut, centreDeg: number, byDb: number): PatternCut {
  const corners = [-BACK_DEG, 0, BACK_DEG].map((deg) => turnDeg(0, centreDeg + deg));
  const anglesDeg = [...new Set([...cut.anglesDeg, ...corners])].sort((a, b) => a - b);
  return raised(
    cut,
    (deg) => byDb * Math.max(1 - Math.abs(turnDeg(centreDeg, deg)) / BACK_DEG, 0),
    anglesDeg,
  );
}
