import { boundsAlong, boundsAround } from "../../../geo/bounds.js";
import { isGap } from "../../../geo/gap.js";
import { type Course, course } from "../../../geo/geodesic.js";
import { mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Unexamined } from "../../ingest/stations/unexamined.js";
import { FLAT_HORIZON, MAX_DISTANCE_KM, mode1ReachKm, type SiteHorizon } from "../../itu/appendix7/index.js";
import { toDb } from "../../itu/radio.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Plan, PlanContext, Task } from "../analysis.js";
import { asReceiver } from "../common/stations/ends.js";
import { beyondCircle, concerning, placed } from "../common/stations/unexamined.js";
import { receives, transmits } from "../common/stations/values.js";
import type { Home } from "../common/territories/territories.js";
import { clearAirModel, describeEarthStation, type EarthStation, requiredLossDb } from "./earth-station.js";
import type { EarthChannel } from "./interference.js";
import type { Options } from "./options.js";
import { scattersTooMuch } from "./rain-scatter.js";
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
  readonly earth: EarthStation;
  readonly channel: EarthChannel;
  readonly home: Home;
  readonly stations: readonly TerrestrialStation[];
  /** Those whose paths may be needed, judged before the horizon and the zones are known. */
  readonly likely: ReadonlySet<TerrestrialStation>;
  /** The rejected, left-out and suspect rows in band and in range; with `seen` where they have a position. */
  readonly unexamined: readonly (Unexamined & { readonly seen?: TerrestrialStation })[];
}

// The register may list the earth station itself, with its position rounded.
const SAME_SITE_KM = 1;
// In dBi and in dBW: what a station with no gain or no e.i.r.p. might have.
const STRONGEST_DB = 70;

export async function plan(options: Options, context: PlanContext): Promise<Plan<Scope>> {
  const { lat, lon, administration, name = options.id } = options;
  const earth = await describeEarthStation(options, context);
  const territories = await context.territories();
  if (administration !== undefined) await territories.country(administration, "administration");
  const home = territories.home({ id: name, lat, lon, administration });
  const channel = {
    frequencyMHz: options.frequency_mhz,
    bandwidthMHz: options.bandwidth_mhz,
    referenceMHz: options.reference_bandwidth_mhz,
    polarization: options.polarization,
    longTermPercent: options.long_term_percent,
    maxIOverNDb: options.max_i_over_n_db,
    noiseK: options.noise_temperature_k,
  };
  const isOther = (one?: TerrestrialStation): boolean => {
    const isItself = one?.station.id === name && one.distanceKm < SAME_SITE_KM;
    if (isItself) context.notes.assume("Taken as the earth station itself, and not assessed", name);
    return !isItself;
  };
  const stations = context.stations.map((station) => seenFrom(earth, channel, station)).filter(isOther);
  const beyondKm = beyondCircle(earth, MAX_DISTANCE_KM.C);
  const role = earth.transmits ? "rx" : "tx";
  const unexamined = concerning(context.unexamined, { role, band: channel, beyondKm })
    .map((row) => {
      const station = placed(row);
      return { ...row, seen: station && seenFrom(earth, channel, station) };
    })
    .filter(({ seen }) => isOther(seen));

  const antenna = tracking(earth, earth.inclinationDeg);
  const likely = [...stations, ...unexamined.flatMap(({ seen }) => seen ?? [])].filter(
    (one) =>
      one.shares && mayReach(earth, one, FLAT_HORIZON, antenna.closest({ ...one, elevationDeg: 0 }).gainDbi),
  );
  return {
    scope: { options, name, earth, channel, home, stations, likely: new Set(likely), unexamined },
    tasks: [contourTask(earth)],
    size: `${earth.inclinationDeg > 0 ? "2 contours" : "1 contour"} and about ${formatCount(likely.length)} paths`,
    needsTerrain: [
      ...(earth.horizon && "rangeKm" in earth.horizon ? boundsAround(earth, earth.horizon.rangeKm) : []),
      ...likely.flatMap(({ station }) => boundsAlong(earth, station)),
    ],
  };
}

export function contourTask(earth: EarthStation): Task<EarthStation> {
  return { input: earth, reads: boundsAround(earth, MAX_DISTANCE_KM.C + 1) };
}

function seenFrom(earth: EarthStation, channel: EarthChannel, station: Station): TerrestrialStation {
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
