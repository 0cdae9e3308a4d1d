import { type Gap, isGap } from "../../../geo/gap.js";
import { geosynchronousSatellite, isGeosynchronous, propagator } from "../../../geo/orbits/index.js";
import { J2000_MS, type Satellite, SIDEREAL_DAY_S, subPoint } from "../../../geo/orbits/index.js";
import { wrapAzimuth, wrapLongitude } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import { readOrbits } from "../../ingest/orbits/read-orbits.js";
import type { PlanContext } from "../analysis.js";
import { chooseSatellites } from "../common/options/satellites.js";
import { startTimeMs } from "../common/options/start-time.js";
import type { Options } from "./options.js";

/** A satellite with the slot about which it moves. */
export interface SlotSatellite {
  readonly satellite: Satellite;
  readonly lonDeg: number;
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

export async function readFleet(options: Options, context: PlanContext): Promise<Fleet> {
  const { satellite_longitude_deg: lonDeg, arc, orbits, inclinations_deg: inclinations } = options;
  if ([lonDeg, arc, orbits].filter((source) => source !== undefined).length !== 1) {
    const fix = "give satellite_longitude_deg, arc or orbits";
    throw new InputError("the satellites must be given in exactly one way", fix);
  }
  if (orbits !== undefined) return realFleet(orbits, options, context);
  for (const field of ["satellites", "exclude_satellites"] as const) {
    if (options[field])
      throw new InputError("this goes with `orbits`, which is not given", "remove it", { field });
  }
  if (inclinations === undefined) context.notes.assume("No inclinations_deg: taken as 5°, 10° and 15°");
  const slots = (arc ? arcSlots(arc) : [Number(lonDeg)]).map((at) => ({ name: slotName(at), lonDeg: at }));
  const groups = nominalGroups(slots, inclinations ?? DEFAULT_INCLINATIONS_DEG);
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
  slots: readonly { name: string; lonDeg: number }[],
  inclinations: readonly number[],
): InclinationGroup[] {
  return [...new Set(inclinations)]
    .sort((a, b) => a - b)
    .map((inclinationDeg) => ({
      inclinationDeg,
      members: slots.map(({ name, lonDeg }) => ({
        satellite: geosynchronousSatellite(name, lonDeg, inclinationDeg),
        lonDeg,
      })),
    }));
}

async function realFleet(file: string, options: Options, context: PlanContext): Promise<Fleet> {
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
    const slot = meanLongitude(satellite, startMs);
    if (isGap(slot)) leftOut.push({ name: satellite.name, gap: slot });
    else members.push({ satellite, lonDeg: slot });
  }
  const slots = members.map(({ satellite, lonDeg }) => ({ name: satellite.name, lonDeg }));
  const groups =
    members.length === 0 ? [] : [{ members }, ...nominalGroups(slots, options.inclinations_deg ?? [])];
  return { startMs, groups, leftOut };
}

/** The centre of the day's ground track, or why there is none. */
function meanLongitude(satellite: Satellite, startMs: number): number | Gap {
  if (!isGeosynchronous(satellite))
    return { kind: "out-of-range", gap: `${satellite.name} is not geosynchronous` };
  const stateAt = propagator(satellite);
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
