import { z } from "zod";
import { periodS } from "../../../../geo/orbits/propagate.js";
import { DAY_MS, J2000_MS, type Satellite } from "../../../../geo/orbits/satellite.js";
import { formatUtc, parseUtc } from "../../../../geo/orbits/utc.js";
import { InputError } from "../../../ingest/input-error.js";
import type { Notes } from "../../analysis.js";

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

/** The start of an orbit study in ms since 1970, never the clock's. Lists the default, and warns of stale elements. */
export function startTimeMs(
  start: string | undefined,
  satellites: readonly Satellite[],
  notes: Notes,
  durationS = 86_400,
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
  warnOfStale(real, startMs, startMs + durationS * 1000, notes);
  return startMs;
}

function warnOfStale(satellites: readonly Satellite[], startMs: number, endMs: number, notes: Notes): void {
  const ageDays = ({ epochMs }: Satellite): number => Math.max(endMs - epochMs, epochMs - startMs) / DAY_MS;
  const stale = satellites.filter((satellite) => ageDays(satellite) > staleDays(satellite));
  if (stale.length === 0) return;
  const worst = stale.reduce((a, b) => (ageDays(b) > ageDays(a) ? b : a));
  notes.warn(
    `Stale elements for ${stale.length} of ${satellites.length} satellites: ${worst.name} is used ` +
      `${Math.round(ageDays(worst))} days from its epoch. Use newer elements, or a start nearer to their epochs`,
  );
}
