import { type Gap, isGap } from "../../../geo/gap.js";
import { bandBetween, mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Pointing } from "../../itu/antennas/index.js";
import { pfdLimits } from "../../itu/article21/pfd-limits.js";
import { maskInBandwidth, maskPfdDbwM2, type PfdMask } from "../../itu/pfd-mask.js";
import { siteGasLoss } from "../../itu/sf1395.js";
import { singleEntryIOverNDb } from "../../itu/sf1484/interference.js";
import type { Row } from "../../output/manifest/finding.js";
import { atMost, clear, type Judgement, notAssessed } from "../common/findings.js";
import { tableMask } from "../common/options/pfd-table.js";
import { asReceiver } from "../common/stations/ends.js";
import { gainCeiling, PATTERN_STEP_DB } from "../common/stations/gain-ceiling.js";
import { lacks } from "../common/stations/values.js";
import type { StationKeys } from "./options.js";
import {
  closeness,
  daySeries,
  levelExceeded,
  type Measure,
  minutesAbove,
  peakOf,
  peaksOf,
  valueAt,
} from "./search.js";
import type { AngleLimits, Skies, StationSky } from "./sky.js";
import type { TrackedFleet, TrackedSatellite } from "./track.js";

/** A station's row before its doubts are weighed. */
export interface StationCase {
  readonly row: Judgement & { readonly counterpart: string };
  /** It is clear from sea level, and would not be from high ground. */
  readonly exceedsHigher?: boolean;
  /** For a receiver: the index of the fleet's group of satellites that the row speaks for. */
  readonly group?: number;
}

export const isInBand = (station: Partial<Station>, { band_mhz: edges }: StationKeys): boolean =>
  !edges || mayOverlap(station, bandBetween(edges));

/** For each inclination, a row for the worst satellite and for each other that exceeds. `unknown` is why its skyline is not known. */
export function assessReceiver(
  station: Station,
  { sky, higher }: Skies,
  unknown: Gap | undefined,
  { groups }: TrackedFleet,
  keys: StationKeys,
): { cases: StationCase[]; iOverN?: Measure } {
  const limitDb = keys.max_i_over_n_db;
  const budget = isInBand(station, keys) ? interference(station, keys) : undefined;
  const blind = unknown && { ...unknown, gap: `${unknown.gap}; the angles are for an open horizon` };
  const fault = isGap(budget) ? budget : budget && blind;
  const [iOverN, ...fromHigher] = budget && !isGap(budget) && !blind ? [sky, ...higher].map(budget) : [];
  const cases = groups.flatMap(({ satellites, inclinationDeg }, group): StationCase[] => {
    const only = satellites.length === 1 ? satellites[0] : undefined;
    const hidden = {
      counterpart: only?.name ?? "all",
      inclination_deg: only?.inclinationDeg ?? inclinationDeg,
    };
    if (!iOverN) {
      const nearest = peaksOf(closeness(sky), satellites).at(0);
      const angles = nearest ? geometry(sky, nearest.satellite, nearest.peak.direction) : hidden;
      return [
        { row: { ...(fault ? notAssessed(fault) : clear("outside the satellite's band")), ...angles } },
      ];
    }
    const floorDb = limitDb - PATTERN_STEP_DB;
    const rows: StationCase["row"][] = peaksOf(iOverN, satellites, floorDb)
      .filter(({ peak }, i) => i === 0 || peak.value > limitDb)
      .map(({ satellite, peak }) => ({
        ...atMost(peak.value, limitDb, "dB"),
        ...geometry(sky, satellite, peakOf(closeness(sky), satellite.track)?.direction ?? peak.direction),
        ...overTheDay(iOverN, satellite, limitDb),
      }));
    if (rows.length === 0) rows.push({ ...clear("never above the skyline"), ...hidden, minutes_per_day: 0 });
    const exceeds = (measure: Measure): boolean =>
      peaksOf(measure, satellites, Infinity, floorDb).some(({ peak }) => peak.value > limitDb);
    return rows.map((row) => ({
      row,
      group,
      exceedsHigher: row.status === "clear" && fromHigher.some(exceeds),
    }));
  });
  return { cases, iOverN };
}

/** I/N from a satellite whose pfd is even across the receiver's band (SF.1008-1 Annex 1 §2.3.5.2). */
function interference(station: Station, keys: StationKeys): ((sky: StationSky) => Measure) | Gap {
  const { frequencyMHz, bandwidthMHz = 0, lat: latitude } = station;
  if (frequencyMHz === undefined) return lacks(station, "frequency_mhz");
  const halfMHz = Math.max(bandwidthMHz / 2, 1e-3);
  const limits = pfdLimits([frequencyMHz - halfMHz, frequencyMHz + halfMHz], { orbit: "gso" });
  const given = keys.pfd ? tableMask(keys.pfd) : limits.at(0);
  if (!given)
    return {
      kind: "missing-value",
      gap: `no pfd limit is known at ${frequencyMHz} MHz; give pfd or band_mhz`,
    };
  const rx = asReceiver(station, []);
  if (isGap(rx)) return rx;
  const [mask, frequencyGHz, { antenna }] = [maskInBandwidth(given, 1), frequencyMHz / 1000, rx];
  // The terms that do not depend on where the satellite is.
  const offsetDb = singleEntryIOverNDb(
    { ...rx, frequencyGHz },
    { pfdDbwM2: 0, gainDbi: 0, gaseousLossDb: 0, polarizationLossDb: keys.polarization_loss_db },
  );
  const highestGainDbi = gainCeiling(station, antenna);
  return (sky) => {
    const { altitudeKm } = sky;
    const gasDb = keys.gaseous_loss ? siteGasLoss({ frequencyGHz, latitude, altitudeKm }) : (): number => 0;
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
}

function highestPfd(mask: PfdMask, reach: AngleLimits): number {
  const { lowestElevationDeg: lowest, highestElevationDeg: highest } = reach;
  let most = Math.max(maskPfdDbwM2(mask, lowest), maskPfdDbwM2(mask, highest));
  mask.anglesDeg.forEach((angleDeg, i) => {
    if (angleDeg >= lowest && angleDeg <= highest) most = Math.max(most, mask.pfdsDbwM2[i]);
  });
  return most;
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
    min_separation_deg: separationDeg(closest),
    satellite_azimuth_deg: sky.beam && closest.azimuthDeg,
    satellite_elevation_deg: sky.beam && closest.elevationDeg,
    stationary_separation_deg: separationDeg(sky.sight(satellite.stationary)),
  };
}

function overTheDay(measure: Measure, { track, stationary }: TrackedSatellite, limitDb: number): Row {
  const series = daySeries(measure, track);
  const stationaryDb = valueAt(measure, stationary);
  return {
    minutes_per_day: minutesAbove(measure, track, series, limitDb),
    i_over_n_10_percent_db: levelExceeded(series, 10),
    stationary_i_over_n_db: Number.isFinite(stationaryDb) ? stationaryDb : undefined,
    stationary_minutes_per_day: stationaryDb > limitDb ? 1440 : 0,
  };
}
