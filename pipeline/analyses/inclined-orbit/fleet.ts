import { type Gap, isGap } from "../../../geo/gap.js";
import { EQUATORIAL_RADIUS_KM, GEOSYNCHRONOUS_RADIUS_KM } from "../../../geo/orbits/index.js";
import { geosynchronousSatellite, isGeosynchronous, propagator } from "../../../geo/orbits/index.js";
import {
  J2000_MS,
  type Propagator,
  type Satellite,
  SIDEREAL_DAY_S,
  subPoint,
} from "../../../geo/orbits/index.js";
import { wrapAzimuth, wrapLongitude } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import { readOrbits } from "../../ingest/orbits/read-orbits.js";
import { ngsoOrbit, type Orbit } from "../../itu/article21/pfd-limits.js";
import type { PlanContext } from "../analysis.js";
import { chooseSatellites } from "../common/options/satellites.js";
import { startTimeMs } from "../common/options/start-time.js";
import type { Options } from "./options.js";

/** A satellite with the slot about which it moves. */
export interface SlotSatellite {
  readonly satellite: Satellite;
  readonly lonDeg: number;
  /** For one that drifts along the orbit: how fast at first, and its mean longitude on each sidereal day followed. */
  readonly drift?: { readonly degADay: number; readonly lonsDeg: readonly number[] };
}

/** Satellites that are judged together: the slots at one inclination, or the real ones, each with its own. */
export interface InclinationGroup {
  readonly inclinationDeg?: number;
  readonly members: readonly SlotSatellite[];
}

export interface Fleet {
  readonly startMs: number;
  readonly groups: readonly InclinationGroup[];
  /** Satellites of the file that cannot be studied, and why. */
  readonly leftOut: readonly { readonly name: string; readonly gap: Gap }[];
}

export const tracksOf = ({ groups }: Fleet): SlotSatellite[] => groups.flatMap(({ members }) => members);

const DEFAULT_INCLINATIONS_DEG = [5, 10, 15];

/** Between its manoeuvres, the elements of a satellite that keeps its station drift by up to this. */
export const KEPT_DEG_A_DAY = 0.1;

/** By No. A.11.4A of the Radio Regulations, a satellite is geostationary up to 15° of inclination. */
export const orbitOf = ({ inclinationDeg }: Pick<Satellite, "inclinationDeg">): Orbit =>
  inclinationDeg <= 15 ? "gso" : ngsoOrbit(inclinationDeg, GEOSYNCHRONOUS_RADIUS_KM - EQUATORIAL_RADIUS_KM);

export const orbitsOf = (fleet: Fleet): Orbit[] => [
  ...new Set(tracksOf(fleet).map(({ satellite }) => orbitOf(satellite))),
];

/** `alsoDeg` are studied beside the study's own inclinations. */
export async function readFleet(
  options: Options,
  alsoDeg: readonly number[],
  context: PlanContext,
): Promise<Fleet> {
  const { satellite_longitude_deg: lonDeg, arc, orbits, inclinations_deg: inclinations } = options;
  if ([lonDeg, arc, orbits].filter((source) => source !== undefined).length !== 1) {
    const fix = "give satellite_longitude_deg, arc or orbits";
    throw new InputError("the satellites must be given in exactly one way", fix);
  }
  if (orbits !== undefined) return realFleet(orbits, options, alsoDeg, context);
  for (const field of ["satellites", "exclude_satellites"] as const) {
    if (options[field])
      throw new InputError("this goes with `orbits`, which is not given", "remove it", { field });
  }
  if (inclinations === undefined) context.notes.assume("No inclinations_deg: taken as 5°, 10° and 15°");
  const slots = arc ? arcSlots(arc) : [Number(lonDeg)];
  const groups = nominalGroups([...(inclinations ?? DEFAULT_INCLINATIONS_DEG), ...alsoDeg], (deg) =>
    slots.map((at) => ({ satellite: geosynchronousSatellite(slotName(at), at, deg), lonDeg: at })),
  );
  return { startMs: J2000_MS, groups, leftOut: [] };
}

function arcSlots(arc: NonNullable<Options["arc"]>): number[] {
  const { west_deg: west, east_deg: east, spacing_deg: spacing } = arc;
  // The whole orbit, from −180° to 180°, holds that meridian once.
  const spanDeg = east - west === 360 ? 360 - 1e-6 : wrapAzimuth(east - west);
  return Array.from({ length: Math.floor(spanDeg / spacing + 1e-9) + 1 }, (_, i) =>
    wrapLongitude(west + i * spacing),
  );
}

function slotName(lonDeg: number): string {
  return `${Number(Math.abs(lonDeg).toFixed(3))}°${lonDeg < 0 ? "W" : "E"}`;
}

function nominalGroups(
  inclinations: readonly number[],
  membersAt: (inclinationDeg: number) => SlotSatellite[],
): InclinationGroup[] {
  return [...new Set(inclinations)]
    .sort((a, b) => a - b)
    .map((inclinationDeg) => ({ inclinationDeg, members: membersAt(inclinationDeg) }));
}

/** A real satellite on a circular orbit of another inclination. One that drifts goes on at the same rate. */
function inclined(
  { satellite, lonDeg, drift }: SlotSatellite,
  inclinationDeg: number,
  startMs: number,
): SlotSatellite {
  const circular = geosynchronousSatellite(satellite.name, lonDeg, inclinationDeg);
  if (!drift) return { satellite: circular, lonDeg };
  const { degADay } = drift;
  const radiusKm = circular.radiusKm * (1 + degADay / 360) ** (-2 / 3);
  return {
    satellite: { ...circular, radiusKm, epochMs: startMs, nodeLongitudeDeg: lonDeg - degADay / 2 },
    lonDeg,
    drift: { degADay, lonsDeg: drift.lonsDeg.map((_, day) => wrapLongitude(lonDeg + day * degADay)) },
  };
}

async function realFleet(
  file: string,
  options: Options,
  alsoDeg: readonly number[],
  context: PlanContext,
): Promise<Fleet> {
  const { notes } = context;
  const all = await readOrbits(await context.inputFile(file, "orbits"), (text) => notes.warn(text));
  const satellites = chooseSatellites(all, options);
  if (!satellites.some(isGeosynchronous)) {
    const fix = "use the ngso analysis for other orbits";
    throw new InputError("none of the satellites is geosynchronous", fix, { field: "orbits" });
  }
  const startMs = startTimeMs(options.start, satellites, notes);
  const members: SlotSatellite[] = [];
  const leftOut = [];
  for (const satellite of satellites) {
    const member = follow(satellite, startMs, options.duration_h);
    if (isGap(member)) leftOut.push({ name: satellite.name, gap: member });
    else members.push(member);
  }
  const others = nominalGroups([...(options.inclinations_deg ?? []), ...alsoDeg], (deg) =>
    members.map((member) => inclined(member, deg, startMs)),
  );
  return { startMs, groups: members.length === 0 ? [] : [{ members }, ...others], leftOut };
}

function follow(satellite: Satellite, startMs: number, durationH: number): SlotSatellite | Gap {
  if (!isGeosynchronous(satellite))
    return { kind: "out-of-range", gap: `${satellite.name} is not geosynchronous` };
  const stateAt = propagator(satellite);
  const lonsOver = (days: number): number[] | Gap => {
    const found = Array.from({ length: days }, (_, day) =>
      meanLongitude(stateAt, startMs + day * SIDEREAL_DAY_S * 1000),
    );
    return found.find((lonDeg) => isGap(lonDeg)) ?? found.map(Number);
  };
  const first = lonsOver(2);
  if (isGap(first)) return first;
  const [lonDeg, degADay] = [first[0], wrapLongitude(first[1] - first[0])];
  if (Math.abs(degADay) <= KEPT_DEG_A_DAY) return { satellite, lonDeg };
  const lonsDeg = lonsOver(Math.ceil((3600 * durationH) / SIDEREAL_DAY_S));
  return isGap(lonsDeg) ? lonsDeg : { satellite, lonDeg, drift: { degADay, lonsDeg } };
}

/** The centre of the day's ground track, or why there is none. */
function meanLongitude(stateAt: Propagator, startMs: number): number | Gap {
  const samples = 24;
  let [first, sum] = [0, 0];
  for (let i = 0; i < samples; i++) {
    const state = stateAt(startMs + ((i + 0.5) / samples) * SIDEREAL_DAY_S * 1000);
    if (isGap(state)) return state;
    const { lon } = subPoint(state);
    if (i === 0) first = lon;
    sum += wrapLongitude(lon - first);
  }
  return wrapLongitude(first + sum / samples);
}
