import { isGap, NO_TERRAIN } from "../../../geo/gap.js";
import type { Ground } from "../../../geo/ground.js";
import type { Failure } from "../../../geo/orbits/arcs.js";
import { periodS } from "../../../geo/orbits/index.js";
import { wrapAzimuth } from "../../../geo/position.js";
import type { Unexamined } from "../../ingest/stations/unexamined.js";
import { refractionDeg } from "../../itu/p834.js";
import { fromDb } from "../../itu/radio.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { staleOrbit } from "../common/options/start-time.js";
import { seaHorizon } from "../common/paths/skyline.js";
import { excessDb } from "../common/pfd-compliance.js";
import { placed } from "../common/stations/unexamined.js";
import type { CriterionResult } from "./assess.js";
import type { Options } from "./options.js";
import type { Scope } from "./plan.js";
import { protect } from "./receivers.js";
import type { Downlink } from "./simulation/downlink.js";
import { type Boresight, type ProtectedReceiver, tickTimeMs, totalTicks } from "./simulation/model.js";

export const SHORTEST_RUN_H = 24;
// Rarer levels are those of single passes. Commoner ones are the orbits' own, whatever the epoch.
const LONG_TERM_PERCENT = 1;
// But a satellite that is slower than this can dwell in a beam.
const DWELLING_PERIOD_S = 8 * 3600;
// Two planes can cross in one beam.
const MOST_IN_A_BEAM = 2;
// A step that needed this many samples for each of its ticks has a satellite move a quarter of a beamwidth in one.
const MOST_NEEDED_PER_TICK = 8;
// A wider beam gains little from satellites a degree or two lower.
const WIDEST_LOW_BEAM_DEG = 20;
const HIGHEST_GROUND_KM = 8.85;

/** The doubts that passes were missed. Each touches a clear result only if satellites in the beam could turn it. */
export function missedPasses(
  { simulation: { clock, systems }, options: { duration_h: hours } }: Scope,
  failures: readonly Failure[],
): (link: Downlink, result: CriterionResult) => Doubt[] {
  const endMs = tickTimeMs(clock, totalTicks(clock));
  const stale = systems
    .flatMap(({ satellites }) => satellites.filter((one) => staleOrbit(one, clock.startMs, endMs)))
    .sort((a, b) => a.epochMs - b.epochMs);
  const dwelling = stale.find((one) => periodS(one) > DWELLING_PERIOD_S);
  return (link, { criterion, aim, curves, finding }) => {
    const misplaced = criterion.timePercent < LONG_TERM_PERCENT ? stale.at(0) : dwelling;
    const doubts = [
      misplaced && staleOrbit(misplaced, clock.startMs, endMs),
      hours < SHORTEST_RUN_H && ({ kind: "short-run", hours } as const),
      curves[0].mostNeeded > MOST_NEEDED_PER_TICK * clock.ticksPerStep && ({ kind: "coarse-steps" } as const),
    ].filter((doubt) => !!doubt);
    if (doubts.length + failures.length === 0) return [];
    const room =
      (fromDb(criterion.iOverNDb) - fromDb(Number(finding.value))) / fromDb(strongestDb(link, aim));
    const open = room < MOST_IN_A_BEAM + failures.length ? doubts : [];
    if (room >= failures.length) return open;
    return [...open, { kind: "failed-satellite", reason: failures[0].reason, others: failures.length - 1 }];
  };
}

/** The highest I/N that one satellite can give, wherever it stands. A measured pattern may peak off the beam's azimuth. */
function strongestDb(link: Downlink, aim: Boresight): number {
  const { gainDbi } = link.pointed(aim).antenna;
  const { minElevationDeg, pfds, station } = link.receiver;
  const turnsDeg = Array.from({ length: station.patternTable ? 72 : 1 }, (_, i) => 5 * i);
  const tenths = Array.from({ length: 10 * (90 - minElevationDeg) + 1 }, (_, i) => minElevationDeg + i / 10);
  const levelsDb = [...tenths, Math.max(aim.elevationDeg, minElevationDeg)].map(
    (deg) =>
      Math.max(...pfds.map((pfd) => link.isotropicDb(pfd, deg))) +
      Math.max(...turnsDeg.map((turnDeg) => gainDbi(wrapAzimuth((aim.azimuthDeg ?? 0) + turnDeg), deg))),
  );
  return Math.max(...levelsDb);
}

/** That the satellites may radiate more than was simulated. A named mask is safe where the margin covers the real limit. */
export function higherPfd(
  { mask, constellations, radiation }: Scope,
  { station }: ProtectedReceiver,
  marginDb: number,
): Doubt[] {
  return (radiation.get(station) ?? []).flatMap(({ allowed, doubts }, i): readonly Doubt[] => {
    if (!mask?.ownBandsMHz || constellations[i].ownPfd) return doubts;
    const isSafe = allowed && excessDb(allowed, mask.pfd) <= marginDb;
    return isSafe ? [] : [{ kind: "mask-band", mask: mask.name, frequencyMHz: station.frequencyMHz }];
  });
}

/** The receiver as it would be if a doubt proved true. With none to simulate, the doubt touches every criterion. */
export interface ReceiverVariant {
  readonly doubt: Doubt;
  readonly receiver?: ProtectedReceiver;
  /** The most that it can add to the I/N, where that is known beforehand. */
  readonly mostDb?: number;
}

export function siteVariants({ receiver, gasDb }: Downlink, ground: Ground): ReceiverVariant[] {
  const { station, aims, beamwidthDeg, minElevationDeg, altitudeKm } = receiver;
  // A quarter of the beamwidth off its axis, a beam has lost 0.75 dB.
  const isUnder = aims[0].elevationDeg + beamwidthDeg / 4 < minElevationDeg;
  const isLow = isUnder && minElevationDeg <= 0 && beamwidthDeg <= WIDEST_LOW_BEAM_DEG;
  const at = (km: number): ProtectedReceiver => {
    const lowestDeg = isLow ? lowestVisibleDeg(km, ground.refractivityAt(station).deltaN) : Infinity;
    return { ...receiver, gasAltitudeKm: km, minElevationDeg: Math.min(minElevationDeg, lowestDeg) };
  };
  const open = at(altitudeKm);
  const variants: ReceiverVariant[] = [];
  if (open.minElevationDeg < minElevationDeg)
    variants.push({ doubt: { kind: "low-beam", horizonDeg: open.minElevationDeg }, receiver: open });
  const mostDb = isLow ? Infinity : gasDb(minElevationDeg);
  if (!ground.hasTerrain)
    variants.push({
      doubt: { kind: "ground-height", cause: NO_TERRAIN },
      receiver: at(altitudeKm + HIGHEST_GROUND_KM),
      mostDb,
    });
  return variants;
}

/** The true elevation of a satellite that refraction lifts on to the sea's horizon. */
export function lowestVisibleDeg(altitudeKm: number, deltaN: number): number {
  const apparentDeg = seaHorizon(1000 * altitudeKm, deltaN).elevationDeg;
  let trueDeg = apparentDeg;
  for (let i = 0; i < 10; i++) trueDeg = apparentDeg - refractionDeg(trueDeg, altitudeKm);
  return trueDeg;
}

/** A slip in the antenna or its azimuth can be simulated. One in the place, band or elevation cannot. */
export function suspectVariant(
  row: Unexamined,
  filed: ProtectedReceiver,
  options: Options,
): ReceiverVariant[] {
  const { doubt, rangeKm } = row;
  // The satellites pass alike over places so near, but the ground there may be higher.
  if (rangeKm) return [{ doubt, receiver: { ...filed, gasAltitudeKm: filed.altitudeKm + rangeKm } }];
  const elevationDeg = options.beam_elevations_deg && filed.aims[0].elevationDeg;
  if (row.anyElevation && elevationDeg !== undefined) return [];
  const { lat, lon, frequencyMHz } = filed.station;
  const isInPlace =
    row.station.lat === lat && row.station.lon === lon && row.station.frequencyMHz === frequencyMHz;
  const station = isInPlace && !row.anyElevation && placed(row);
  const meant = station && protect(station, filed.pfds, options, elevationDeg);
  return [
    { doubt, receiver: meant && !isGap(meant) ? { ...meant, altitudeKm: filed.altitudeKm } : undefined },
  ];
}
