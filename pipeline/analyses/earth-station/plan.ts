import { boundsAlong, boundsAround } from "../../../geo/bounds.js";
import { isGap } from "../../../geo/gap.js";
import { type Course, course } from "../../../geo/geodesic.js";
import { mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Unexamined } from "../../ingest/stations/unexamined.js";
import { FLAT_HORIZON, MAX_DISTANCE_KM, mode1ReachKm, type SiteHorizon } from "../../itu/appendix7/index.js";
import type { SharingSituation } from "../../itu/appendix7/table10.js";
import { toDb } from "../../itu/radio.js";
import { counted, formatCount } from "../../output/manifest/format.js";
import type { Plan, PlanContext, Task } from "../analysis.js";
import { HIGHEST_GROUND_M } from "../common/paths/skyline.js";
import { asReceiver } from "../common/stations/ends.js";
import { beyondCircle, concerning, placed } from "../common/stations/unexamined.js";
import { receives, transmits } from "../common/stations/values.js";
import type { Home } from "../common/territories/territories.js";
import {
  clearAirModel,
  describeEarthStation,
  type EarthStation,
  encloses,
  requiredLossDb,
  type SharingCase,
} from "./earth-station.js";
import type { EarthEnd } from "./interference.js";
import type { Options } from "./options.js";
import { scattersTooMuch } from "./rain-scatter.js";
import { Screen, STRONGEST_DB } from "./screen.js";
import { columnName, isForLinks, noteSharings, sharingSituation } from "./sharing.js";
import { tracking } from "./tracking.js";

/** A station of the register, as seen from the earth station. */
export interface TerrestrialStation extends Course {
  readonly station: Station;
  /** It receives where the earth station transmits, or the other way round. */
  readonly facing: boolean;
  /** It faces the earth station, and may overlap its band. */
  readonly shares: boolean;
  /** By how much it is, or may be, stronger than the station that the contour is drawn for. Never negative. */
  readonly excessDb: number;
  /** Its own gain or e.i.r.p. shows it to be. */
  readonly isStronger: boolean;
}

export interface Scope {
  readonly options: Options;
  readonly name: string;
  /** That of the first case, which the coordination area is drawn for. */
  readonly earth: EarthStation;
  /** One for each column that fits the study, the largest contour first. */
  readonly cases: readonly SharingCase[];
  /** The other cases whose contours may, on some azimuth, be the larger. */
  readonly rivals: readonly SharingCase[];
  /** For Table 10. */
  readonly situation?: SharingSituation;
  /** What the register's stations are tested with. */
  readonly tested: EarthEnd;
  readonly home: Home;
  readonly stations: readonly TerrestrialStation[];
  /** Those whose paths may be needed, judged before the horizon and the zones are known. */
  readonly likely: ReadonlySet<TerrestrialStation>;
  /** The rejected, left-out and suspect rows in band and in range; with `seen` where they have a position. */
  readonly unexamined: readonly (Unexamined & { readonly seen?: TerrestrialStation })[];
}

// The register may list the earth station itself, with its position rounded.
const SAME_SITE_KM = 1;

export async function plan(options: Options, context: PlanContext): Promise<Plan<Scope>> {
  const { lat, lon, administration, name = options.id } = options;
  const cases = await describeEarthStation(options, context);
  const [{ earth }] = cases;
  const rivals = cases
    .filter((one, i) => !cases.slice(0, i).some((larger) => encloses(larger.earth, one.earth)))
    .slice(1);
  const sharings = cases.map(({ sharing }) => sharing);
  noteSharings(options, sharings, context.notes);
  const situation = sharingSituation(options, sharings);
  if (!situation)
    context.notes.assume("No predetermined_distance: the band is not shared with aircraft or radiosondes");
  const forLinks = cases.find(({ sharing }) => isForLinks(sharing)) ?? cases[0];
  if (forLinks !== cases[0] && context.stations.length > 0)
    context.notes.assume(`The register is tested with the values of ${columnName(forLinks.sharing.column)}`);
  const territories = await context.territories();
  if (administration !== undefined) await territories.country(administration, "administration");
  const home = territories.home({ id: name, lat, lon, administration });
  const channel = {
    frequencyMHz: options.frequency_mhz,
    bandwidthMHz: options.bandwidth_mhz,
    referenceMHz: forLinks.sharing.referenceMHz,
    polarization: options.polarization,
    longTermPercent: options.long_term_percent,
    maxIOverNDb: options.max_i_over_n_db,
    noiseK: options.noise_temperature_k,
  };
  const tested = { earth: forLinks.earth, channel };
  const isOther = (one?: TerrestrialStation): boolean => {
    const isItself = one?.station.id === name && one.distanceKm < SAME_SITE_KM;
    if (isItself) context.notes.assume("Taken as the earth station itself, and not assessed", name);
    return !isItself;
  };
  const stations = context.stations.map((station) => seenFrom(tested, station)).filter(isOther);
  const beyondKm = beyondCircle(earth, MAX_DISTANCE_KM.C);
  const role = earth.transmits ? "rx" : "tx";
  const unexamined = concerning(context.unexamined, { role, band: channel, beyondKm })
    .map((row) => {
      const station = placed(row);
      return { ...row, seen: station && seenFrom(tested, station) };
    })
    .filter(({ seen }) => isOther(seen));

  const antenna = tracking(earth, earth.inclinationDeg);
  const screen = new Screen(tested, context);
  const likely = [...stations, ...unexamined.flatMap(({ seen }) => seen ?? [])].filter((one) => {
    if (!isInRange(one)) return false;
    const { gainDbi } = antenna.closest({ azimuthDeg: one.azimuthDeg, elevationDeg: 0 });
    if (mayReach(tested.earth, one, FLAT_HORIZON, gainDbi)) return true;
    return !screen.clears(one) && !screen.clearsUnseen(one, 0, HIGHEST_GROUND_M);
  });
  const tasks = [cases[0], ...rivals].map((one) => contourTask(one.earth));
  const contours = tasks.length * (earth.inclinationDeg > 0 ? 2 : 1);
  return {
    scope: {
      options,
      name,
      earth,
      cases,
      rivals,
      situation,
      tested,
      home,
      stations,
      likely: new Set(likely),
      unexamined,
    },
    tasks,
    size: `${counted(contours, "contour")} and about ${formatCount(likely.length)} paths`,
    needsTerrain: [
      ...(earth.horizon && "rangeKm" in earth.horizon ? boundsAround(earth, earth.horizon.rangeKm) : []),
      ...likely.flatMap(({ station }) => boundsAlong(earth, station)),
    ],
  };
}

export function contourTask(earth: EarthStation): Task<EarthStation> {
  return { input: earth, reads: boundsAround(earth, MAX_DISTANCE_KM.C + 1) };
}

/** It shares the band, and may stand within the longest of Appendix 7's distances. */
export const isInRange = ({ shares, distanceKm }: TerrestrialStation, rangeKm = 0): boolean =>
  shares && distanceKm - rangeKm <= MAX_DISTANCE_KM.C;

function seenFrom({ earth, channel }: EarthEnd, station: Station): TerrestrialStation {
  const facing = earth.transmits ? receives(station) : transmits(station);
  const shares = facing && mayOverlap(station, channel);
  const rx = shares && earth.transmits ? asReceiver(station, []) : undefined;
  const strengthDb = rx ? (isGap(rx) ? station.gainDbi : rx.antenna.maxGainDbi) : station.eirpDbw;
  const share = Math.min(1, channel.referenceMHz / (station.bandwidthMHz ?? 0));
  const assumedDb = earth.terrestrialGainDbi + (earth.transmits ? 0 : earth.powerDbw - toDb(share));
  const excessDb = Math.max((strengthDb ?? STRONGEST_DB) - assumedDb, 0);
  const isStronger = shares && strengthDb !== undefined && excessDb > 0;
  return { station, ...course(earth, station), facing, shares, excessDb, isStronger };
}

/** Whether a contour drawn for the station's own strength could hold it, whatever the zones and dmax. */
export function mayReach(
  earth: EarthStation,
  { distanceKm, excessDb }: Pick<TerrestrialStation, "distanceKm" | "excessDb">,
  horizon: SiteHorizon,
  gainDbi: number,
  rainOffsetKm = 0,
): boolean {
  return (
    distanceKm <= mode1ReachKm(clearAirModel(earth), horizon, requiredLossDb(earth, gainDbi) + excessDb) ||
    scattersTooMuch(earth, earth.powerDbw, earth.terrestrialGainDbi + excessDb, distanceKm - rainOffsetKm)
  );
}
