import { z } from "zod";
import { periodS } from "../../../../geo/orbits/propagate.js";
import { DAY_MS, J2000_MS, type Satellite } from "../../../../geo/orbits/satellite.js";
import { formatUtc, parseUtc } from "../../../../geo/orbits/utc.js";
import { InputError } from "../../../ingest/input-error.js";
import type { Doubt } from "../doubts/kinds.js";
import type { Notes } from "../notes.js";

const TIME_FIX = "write a UTC time such as 2026-04-27T12:00:00Z";

/** The `start` key of an orbit study. */
export const startOption = z
  .string()
  .refine((text) => parseUtc(text) !== undefined, TIME_FIX)
  .optional()
  .describe(
    "When the simulation starts, in UTC: 2026-04-27T12:00:00Z. By default the newest epoch in the orbit files, or J2000 with none.",
  );

// Drag and manoeuvres spoil the elements of a low orbit sooner than those of a high one.
const LOW_ORBIT_PERIOD_S = 225 * 60;
const staleDays = (satellite: Satellite): number => (periodS(satellite) < LOW_ORBIT_PERIOD_S ? 14 : 30);

/** The start of an orbit study in ms since 1970, never the clock's. Lists the default. */
export function startTimeMs(
  start: string | undefined,
  satellites: readonly Satellite[],
  notes: Notes,
): number {
  const real = satellites.filter(({ kind }) => kind === "sgp4");
  const newestMs = real.reduce((newest, { epochMs }) => Math.max(newest, epochMs), -Infinity);
  const defaultMs = real.length > 0 ? Math.floor(newestMs / 1000) * 1000 : J2000_MS;
  const startMs = start === undefined ? defaultMs : parseUtc(start);
  if (startMs === undefined) throw new InputError(`"${start}" is not a time`, TIME_FIX, { field: "start" });
  if (start === undefined) {
    const source = real.length > 0 ? "the newest epoch of the elements" : "J2000";
    notes.assume(`No start: taken as ${source}, ${formatUtc(startMs)}`);
  }
  return startMs;
}

/** The doubt about a real satellite whose elements are too far from their epoch at some time of a run. */
export function staleOrbit(satellite: Satellite, startMs: number, endMs: number): Doubt | undefined {
  const days = Math.max(endMs - satellite.epochMs, satellite.epochMs - startMs) / DAY_MS;
  const isStale = satellite.kind === "sgp4" && days > staleDays(satellite);
  return isStale ? { kind: "stale-orbit", satellite: satellite.name, days } : undefined;
}
