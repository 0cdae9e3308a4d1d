import { type Gap, isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Pointing } from "../../itu/antennas/index.js";
import { maskInBandwidth, maskPfdDbwM2, type PfdMask } from "../../itu/pfd-mask.js";
import { fromDb, toDb } from "../../itu/radio.js";
import { DIVERSITY_PEAK_DB } from "../../itu/sf1008/index.js";
import { siteGasLoss } from "../../itu/sf1395.js";
import { singleEntryIOverNDb } from "../../itu/sf1484/interference.js";
import type { Row } from "../../output/manifest/finding.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { atMost, clear, type Judgement, notAssessed } from "../common/findings.js";
import { asReceiver } from "../common/stations/ends.js";
import { gainCeiling, PATTERN_STEP_DB } from "../common/stations/gain-ceiling.js";
import { type Emission, isEmission } from "./emission.js";
import type { StationKeys } from "./options.js";
import {
  closeness,
  daySeries,
  levelExceeded,
  type Measure,
  minutesAbove,
  type Peak,
  peakOf,
  peaksOf,
  valueAt,
} from "./search.js";
import type { AngleLimits, Skies, StationSky } from "./sky.js";
import { drifterAbove, type Instant, type Interference, type Sum, sumOf } from "./sum.js";
import type { TrackedGroup, TrackedSatellite } from "./track.js";

/** The counterpart of a sum over all the satellites. */
export const AGGREGATE = "aggregate";

/** A station's row before its doubts are weighed. */
export interface StationCase {
  readonly row: Judgement & { readonly counterpart: string };
  /** It is clear from sea level, and would not be from high ground. */
  readonly exceedsHigher?: boolean;
  /** It is clear, and this satellite could exceed from where it drifts to later. */
  readonly exceedsLater?: string;
  readonly doubts?: readonly (Doubt | undefined)[];
  /** For a receiver: the index of the fleet's group of satellites that the row speaks for. */
  readonly group?: number;
}

/** What the study says of one receiver, beside its row. */
export interface Reception {
  readonly emission: Emission | Judgement;
  readonly hasDiversity: boolean;
}

/** A receiver whose I/N can be found. */
export interface Budget {
  readonly emission: Emission;
  /** At its worst, so with `diversityDb`. */
  readonly iOverN: Interference;
  readonly fromHigher: readonly Interference[];
  readonly diversityDb: number;
}

export const isBudget = (found: Budget | Judgement): found is Budget => !("status" in found);

/**
 * I/N from satellites whose pfd is even across the receiver's band (SF.1008-1 Annex 1 §2.3.5.2), or the judgement
 * that stands in its place. `unknown` is why its skyline is not known.
 */
export function budgetOf(
  station: Station,
  { emission, hasDiversity }: Reception,
  { sky, higher }: Skies,
  unknown: Gap | undefined,
  keys: StationKeys,
): Budget | Judgement {
  if (!isEmission(emission)) return emission;
  const rx = asReceiver(station, ["frequencyMHz"]);
  if (isGap(rx)) return notAssessed(rx);
  if (unknown) return notAssessed({ ...unknown, gap: `${unknown.gap}; the angles are for an open horizon` });
  const [frequencyGHz, { antenna }] = [rx.station.frequencyMHz / 1000, rx];
  const diversityDb = hasDiversity ? DIVERSITY_PEAK_DB : 0;
  // The terms that do not depend on where the satellite is.
  const offsetDb = singleEntryIOverNDb(
    { ...rx, frequencyGHz },
    { pfdDbwM2: 0, gainDbi: diversityDb, gaseousLossDb: 0, polarizationLossDb: keys.polarization_loss_db },
  );
  const highestGainDbi = gainCeiling(station, antenna);
  const measure = (sky: StationSky, mask: PfdMask): Measure => {
    const site = { frequencyGHz, latitude: station.lat, altitudeKm: sky.altitudeKm };
    const gasDb = keys.gaseous_loss ? siteGasLoss(site) : (): number => 0;
    return {
      sky,
      at: ({ azimuthDeg, elevationDeg: upDeg }) =>
        maskPfdDbwM2(mask, upDeg) - gasDb(upDeg) + antenna.gainDbi(azimuthDeg, upDeg) + offsetDb,
      ceiling: (reach) =>
        highestPfd(mask, reach) -
        gasDb(Math.min(reach.highestElevationDeg, 90)) +
        highestGainDbi(reach.leastSeparationDeg) +
        offsetDb,
    };
  };
  const from = (one: StationSky): Interference =>
    Object.fromEntries(
      Object.entries(emission.pfds).map(([orbit, pfd]) => [orbit, measure(one, maskInBandwidth(pfd, 1))]),
    );
  return { emission, iOverN: from(sky), fromHigher: higher.map(from), diversityDb };
}

function highestPfd(mask: PfdMask, reach: AngleLimits): number {
  const { lowestElevationDeg: lowest, highestElevationDeg: highest } = reach;
  let most = Math.max(maskPfdDbwM2(mask, lowest), maskPfdDbwM2(mask, highest));
  mask.anglesDeg.forEach((angleDeg, i) => {
    if (angleDeg >= lowest && angleDeg <= highest) most = Math.max(most, mask.pfdsDbwM2[i]);
  });
  return most;
}

/** For each inclination, a row for the worst satellite, for each other that exceeds, and for the sum of several. */
export function assessReceiver(
  sky: StationSky,
  budget: Budget | Judgement,
  groups: readonly TrackedGroup[],
  keys: StationKeys,
): StationCase[] {
  return groups.flatMap((group, index): StationCase[] => {
    const only = group.size === 1 ? group.satellites[0] : undefined;
    const hidden = {
      counterpart: only?.name ?? "all",
      inclination_deg: only?.inclinationDeg ?? group.inclinationDeg,
    };
    const nearest = (): Row & { counterpart: string } => {
      const found = peaksOf(closeness(sky), group.satellites).at(0);
      return found ? geometry(sky, found.satellite, found.peak.direction) : hidden;
    };
    if (!isBudget(budget)) return [{ row: { ...budget, ...nearest() } }];
    const { iOverN, fromHigher, emission } = budget;
    if (group.classes.every(({ orbit }) => !iOverN[orbit])) {
      const silent = clear(
        "Article 21 sets no pfd limit here for this orbit, so no satellite is taken to transmit",
      );
      return [{ row: { ...(emission.ifClear ? notAssessed(emission.ifClear) : silent), ...nearest() } }];
    }
    const limitDb = keys.max_i_over_n_db;
    const peaks = worstPeaks(iOverN, group, limitDb);
    const rows: StationCase["row"][] = peaks.map(({ satellite, measure, peak }) => ({
      ...atMost(peak.value, limitDb, "dB"),
      ...geometry(sky, satellite, peakOf(closeness(sky), satellite.track)?.direction ?? peak.direction),
      ...overTheDay(measure, satellite, limitDb, budget.diversityDb),
    }));
    if (rows.length === 0) rows.push({ ...clear("never above the skyline"), ...hidden, minutes_per_day: 0 });
    const cases = rows.map((row): StationCase => {
      if (row.status !== "clear") return { row };
      const floorDb = limitDb - PATTERN_STEP_DB;
      const exceedsLater = drifterAbove(iOverN, group, limitDb);
      const exceeds = (one: Interference): boolean =>
        worstPeaks(one, group, Infinity, floorDb).some(({ peak }) => peak.value > limitDb) ||
        (!exceedsLater && drifterAbove(one, group, limitDb) !== undefined);
      return { row, exceedsHigher: fromHigher.some(exceeds), exceedsLater };
    });
    const worst = peaks.map(({ satellite, peak }) => ({ share: peak.share, day: satellite.day })).at(0);
    if (group.size > 1)
      cases.push(assessSum(budget, group, keys.max_aggregate_i_over_n_db ?? limitDb, worst));
    return cases.map((one) => ({ ...withEmission(one, emission), group: index }));
  });
}

/** The worst satellite, and each other above the limit. */
function worstPeaks(
  iOverN: Interference,
  { classes }: TrackedGroup,
  limitDb: number,
  floorDb?: number,
): { satellite: TrackedSatellite; measure: Measure; peak: Peak }[] {
  return classes
    .flatMap(({ orbit, satellites }) => {
      const measure = iOverN[orbit];
      if (!measure) return [];
      return peaksOf(measure, satellites, limitDb - PATTERN_STEP_DB, floorDb).map((found) => ({
        ...found,
        measure,
      }));
    })
    .sort((a, b) => b.peak.value - a.peak.value)
    .filter(({ peak }, i) => i === 0 || peak.value > limitDb);
}

/** §2.3.3. `worst` is when the worst single satellite peaks. */
function assessSum(budget: Budget, group: TrackedGroup, limitDb: number, worst?: Instant): StationCase {
  const { iOverN, fromHigher, diversityDb, emission } = budget;
  const [sum, limit] = [sumOf(iOverN, group, worst), fromDb(limitDb)];
  const levelDb = (ratio = 0, lessDb = 0): number | undefined =>
    ratio > 0 ? toDb(ratio) - lessDb : undefined;
  const summed = `the sum over the ${formatCount(sum.inView)} in view of ${formatCount(group.size)} satellites, all taken to transmit in this channel, each at ${emission.source}`;
  const row = {
    ...(sum.peak > 0
      ? { ...atMost(toDb(sum.peak), limitDb, "dB"), reason: summed }
      : clear("never above the skyline")),
    counterpart: AGGREGATE,
    inclination_deg: group.inclinationDeg,
    minutes_per_day: sum.series.subarray(1).filter((level) => level > limit).length,
    i_over_n_10_percent_db: levelDb(levelExceeded(sum.series, 10), diversityDb),
    mean_i_over_n_db: levelDb(sum.mean, diversityDb),
    stationary_i_over_n_db: levelDb(sum.stationary),
    stationary_minutes_per_day: sum.stationary > limit ? 1440 : 0,
    satellites_in_view: sum.inView,
    worst_day: sum.day,
  };
  if (row.status !== "clear") return { row };
  const drifters = group.classes.reduce((count, { drift }) => count + (drift?.count ?? 0), 0);
  // Each drifter may take its share of what the others leave.
  const later = (one: Interference, { keptPeak }: Sum): string | undefined =>
    drifterAbove(one, group, toDb(Math.max(limit - keptPeak, 0) / drifters));
  const exceedsLater = later(iOverN, sum);
  const exceeds = (one: Interference): boolean => {
    const own = sumOf(one, group);
    return own.peak > limit || (!exceedsLater && later(one, own) !== undefined);
  };
  const isNominal = group.inclinationDeg !== undefined;
  return {
    row,
    exceedsHigher: fromHigher.some(exceeds),
    exceedsLater,
    doubts: isNominal && sum.outOfStep > limit ? [{ kind: "slot-phases" }] : [],
  };
}

/** What is not known of the emission matters only where a satellite is seen. */
function withEmission(one: StationCase, { ifClear, ifExceeds, doubt }: Emission): StationCase {
  const { row, doubts = [] } = one;
  if (row.value === undefined) return one;
  const gap = row.status === "clear" ? ifClear : ifExceeds;
  return { ...one, row: { ...row, ...(gap && notAssessed(gap)) }, doubts: [...doubts, doubt] };
}

function geometry(
  sky: StationSky,
  satellite: TrackedSatellite,
  closest: Pointing,
): Row & { counterpart: string } {
  const separationDeg = (direction?: Pointing): number | undefined =>
    sky.beam && direction && sky.separationDeg(direction.azimuthDeg, direction.elevationDeg);
  return {
    counterpart: satellite.name,
    inclination_deg: satellite.inclinationDeg,
    worst_day: satellite.day,
    min_separation_deg: separationDeg(closest),
    satellite_azimuth_deg: sky.beam && closest.azimuthDeg,
    satellite_elevation_deg: sky.beam && closest.elevationDeg,
    stationary_separation_deg: separationDeg(sky.sight(satellite.stationary)),
  };
}

/** By §2.3.5.4.1, diversity raises the worst I/N and leaves that for 10 % of the time much as it is. */
function overTheDay(
  measure: Measure,
  { track, stationary }: TrackedSatellite,
  limitDb: number,
  diversityDb: number,
): Row {
  const series = daySeries(measure, track);
  const [stationaryDb, tenPercentDb] = [valueAt(measure, stationary), levelExceeded(series, 10)];
  return {
    minutes_per_day: minutesAbove(measure, track, series, limitDb),
    i_over_n_10_percent_db: tenPercentDb === undefined ? undefined : tenPercentDb - diversityDb,
    stationary_i_over_n_db: Number.isFinite(stationaryDb) ? stationaryDb : undefined,
    stationary_minutes_per_day: stationaryDb > limitDb ? 1440 : 0,
  };
}
