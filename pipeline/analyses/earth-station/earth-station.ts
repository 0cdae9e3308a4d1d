import type { LatLon } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import { diameterInWavelengths } from "../../itu/antennas/dish.js";
import { builtInPattern, type Dish, type PatternName } from "../../itu/antennas/index.js";
import {
  CORRECTION_DB,
  FLAT_HORIZON,
  mode1Distance,
  type Mode1Model,
  mode1Model,
  mode2Applies,
} from "../../itu/appendix7/index.js";
import { RAIN_ZONES, rainHeightKm, type RainZone } from "../../itu/appendix7/rain.js";
import { toDb } from "../../itu/radio.js";
import type { PlanContext } from "../analysis.js";
import { readHorizon } from "../common/options/horizon.js";
import type { HorizonSource } from "../common/paths/skyline.js";
import { COASTAL_ASSUMPTION } from "../common/paths/zone-runs.js";
import type { Options } from "./options.js";
import { readSharings, type Sharing } from "./sharing.js";

/** All that decides the contour, as plain data. Powers are in the reference bandwidth. */
export interface EarthStation extends LatLon {
  readonly heightM: number;
  readonly transmits: boolean;
  readonly frequencyGHz: number;
  readonly dish: Dish;
  readonly pattern: PatternName;
  readonly satelliteLongitudeDeg: number;
  readonly inclinationDeg: number;
  readonly minElevationDeg: number;
  /** A beam under this elevation is taken to be at it (No. 21.14). */
  readonly raisedToDeg?: number;
  /** Absent where it is not known, and taken as 0°. */
  readonly horizon?: HorizonSource;
  /** Pt: into the antenna of whichever station transmits. */
  readonly powerDbw: number;
  readonly terrestrialGainDbi: number;
  /** Pr(p). */
  readonly maxInterferenceDbw: number;
  readonly timePercent: number;
  /** The correction C2 does not apply. */
  readonly uncorrected?: boolean;
  /** The zones to try; none where mode 2 does not apply. */
  readonly rainZones: readonly RainZone[];
  readonly rainHeightKm: number;
  readonly auxiliaryDb: readonly number[];
}

/** The earth station against one kind of terrestrial station. */
export interface SharingCase {
  readonly sharing: Sharing;
  readonly earth: EarthStation;
}

/** Checks the keys against each other, reads the horizon, and lists the defaults. The largest contour comes first. */
export async function describeEarthStation(options: Options, context: PlanContext): Promise<SharingCase[]> {
  refuseOtherRole(options);
  const sharings = readSharings(options);
  const { lat, lon, rain_zone: rainZone } = options;
  const { notes } = context;
  const frequencyGHz = options.frequency_mhz / 1000;
  const dish = { gainDbi: options.gain_dbi, frequencyGHz, diameterM: options.diameter_m };
  const { caveat } = builtInPattern(options.pattern, dish);
  if (caveat !== undefined) notes.assume(caveat);
  const fromGain = diameterInWavelengths({ gainDbi: dish.gainDbi });
  if (dish.diameterM !== undefined && diameterInWavelengths(dish) === fromGain)
    notes.warn("diameter_m is too large for gain_dbi, so the pattern was drawn from the gain alone");

  const rains = mode2Applies(frequencyGHz);
  if (!rains) notes.assume("No rain scatter: mode 2 applies from 1 to 40.5 GHz");
  else if (rainZone === undefined)
    notes.assume("No rain_zone: the one with the largest mode 2 circle was taken");
  notes.assume(COASTAL_ASSUMPTION);
  if (options.power_dbw !== undefined)
    notes.assume(
      "The power is spread evenly over the band: for a spectrum with peaks, give power_density_dbw_hz",
    );
  const site = {
    lat,
    lon,
    heightM: options.height_m,
    transmits: options.role === "tx",
    frequencyGHz,
    dish,
    pattern: options.pattern,
    satelliteLongitudeDeg: options.satellite_longitude_deg,
    inclinationDeg: options.inclination_deg,
    minElevationDeg: options.min_elevation_deg ?? -90,
    horizon: await horizonSource(options, context),
    rainZones: !rains ? [] : rainZone === undefined ? RAIN_ZONES : [rainZone],
    rainHeightKm: options.rain_height_km ?? rainHeightKm(lat, lon),
    auxiliaryDb: [...new Set(options.auxiliary_db)].sort((a, b) => a - b),
  };
  const cases = sharings.map((sharing) => {
    const { terrestrialGainDbi, maxInterferenceDbw, timePercent, uncorrected } = sharing;
    const powerDbw = sharing.terrestrialPowerDbw ?? ownPowerDbw(options, sharing.referenceMHz);
    return {
      sharing,
      earth: { ...site, powerDbw, terrestrialGainDbi, maxInterferenceDbw, timePercent, uncorrected },
    };
  });
  return cases.sort((a, b) => typicalSizeKm(b.earth) - typicalSizeKm(a.earth) || lossOver(b.earth, a.earth));
}

const lossOver = (a: EarthStation, b: EarthStation): number => requiredLossDb(a, 0) - requiredLossDb(b, 0);

/** Ranks columns before the site is known: the distances over land and sea, behind the antenna and near its beam. */
function typicalSizeKm(station: EarthStation): number {
  const model = clearAirModel(station);
  const distances = (["A2", "B"] as const).flatMap((zone) =>
    [-10, 10].map((gainDbi) => {
      const bearing = { runs: [{ zone, endKm: Infinity }], horizon: FLAT_HORIZON };
      return mode1Distance(model, bearing, requiredLossDb(station, gainDbi)).distanceKm;
    }),
  );
  return distances.reduce((sum, km) => sum + km);
}

/** Whether one case's contour holds another's, whatever the site. */
export const encloses = (a: EarthStation, b: EarthStation): boolean =>
  lossOver(a, b) >= 0 && a.timePercent <= b.timePercent && (!!a.uncorrected || !b.uncorrected);

export function clearAirModel({
  frequencyGHz,
  lat,
  timePercent,
  transmits,
  uncorrected,
}: EarthStation): Mode1Model {
  const correctionDb = uncorrected
    ? 0
    : CORRECTION_DB[transmits ? "transmittingEarthStation" : "receivingEarthStation"];
  return mode1Model({ frequencyGHz, latitudeDeg: lat, timePercent, correctionDb });
}

/** Appendix 7: Lb = Pt + Gt + Gr − Pr(p). */
export function requiredLossDb(station: EarthStation, horizonGainDbi: number): number {
  return station.powerDbw + horizonGainDbi + station.terrestrialGainDbi - station.maxInterferenceDbw;
}

/** Into a transmitting earth station's antenna, in a reference bandwidth. */
export function ownPowerDbw(options: Options, referenceMHz: number): number {
  const { power_dbw: totalDbw, power_density_dbw_hz: densityDbwHz, bandwidth_mhz: bandwidthMHz } = options;
  const countedMHz = Math.min(referenceMHz, bandwidthMHz);
  if (totalDbw !== undefined && densityDbwHz === undefined) return totalDbw + toDb(countedMHz / bandwidthMHz);
  if (totalDbw === undefined && densityDbwHz !== undefined) return densityDbwHz + toDb(countedMHz * 1e6);
  const problem =
    totalDbw === undefined ? "a transmitting earth station has no power" : "the power is given twice";
  throw new InputError(problem, "give either power_dbw or power_density_dbw_hz", { field: "power_dbw" });
}

const KEYS_OF_OTHER_ROLE = {
  tx: ["terrestrial_power_dbw", "noise_temperature_k", "modulation"],
  rx: ["power_dbw", "power_density_dbw_hz", "polarization"],
} as const;

function refuseOtherRole(options: Options): void {
  const field = KEYS_OF_OTHER_ROLE[options.role].find((key) => options[key] !== undefined);
  if (field === undefined) return;
  const fix =
    field === "modulation"
      ? "choose Table 7's column with terrestrial_modulation"
      : "remove it, or change the role";
  throw new InputError(`this key has no use with role: ${options.role}`, fix, { field });
}

async function horizonSource(options: Options, context: PlanContext): Promise<HorizonSource | undefined> {
  if (options.horizon === undefined && !context.ground.hasTerrain) {
    context.notes.assume("No terrain and no horizon: the horizon is taken as 0° all round");
    return undefined;
  }
  if (options.horizon === undefined) context.notes.assume("No horizon: found from the terrain");
  const points = await readHorizon(options.horizon ?? "terrain", "horizon", context);
  return points === "terrain" ? { heightM: options.height_m, rangeKm: options.horizon_range_km } : { points };
}
