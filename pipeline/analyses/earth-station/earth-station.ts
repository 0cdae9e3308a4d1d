import type { LatLon } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import { diameterInWavelengths } from "../../itu/antennas/dish.js";
import { builtInPattern, type Dish, type PatternName } from "../../itu/antennas/index.js";
import { CORRECTION_DB, type Mode1Model, mode1Model, mode2Applies } from "../../itu/appendix7/index.js";
import { RAIN_ZONES, rainHeightKm, type RainZone } from "../../itu/appendix7/rain.js";
import { toDb } from "../../itu/radio.js";
import type { PlanContext } from "../analysis.js";
import { readHorizon } from "../common/options/horizon.js";
import type { HorizonSource } from "../common/paths/skyline.js";
import { COASTAL_ASSUMPTION } from "../common/paths/zone-runs.js";
import type { Options } from "./options.js";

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
  /** Absent where it is not known, and taken as 0°. */
  readonly horizon?: HorizonSource;
  /** Pt: into the antenna of whichever station transmits. */
  readonly powerDbw: number;
  readonly terrestrialGainDbi: number;
  /** Pr(p). */
  readonly maxInterferenceDbw: number;
  readonly timePercent: number;
  /** The zones to try; none where mode 2 does not apply. */
  readonly rainZones: readonly RainZone[];
  readonly rainHeightKm: number;
  readonly auxiliaryDb: readonly number[];
}

/** Checks the keys against each other, reads the horizon, and lists the defaults. */
export async function describeEarthStation(options: Options, context: PlanContext): Promise<EarthStation> {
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
  return {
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
    powerDbw: options.role === "tx" ? ownPowerDbw(options) : terrestrialPowerDbw(options),
    horizon: await horizonSource(options, context),
    terrestrialGainDbi: options.terrestrial_gain_dbi,
    maxInterferenceDbw: options.short_term.max_interference_dbw,
    timePercent: options.short_term.time_percent,
    rainZones: !rains ? [] : rainZone === undefined ? RAIN_ZONES : [rainZone],
    rainHeightKm: options.rain_height_km ?? rainHeightKm(lat, lon),
    auxiliaryDb: [...new Set(options.auxiliary_db)].sort((a, b) => a - b),
  };
}

export function clearAirModel({ frequencyGHz, lat, timePercent, transmits }: EarthStation): Mode1Model {
  const correctionDb = CORRECTION_DB[transmits ? "transmittingEarthStation" : "receivingEarthStation"];
  return mode1Model({ frequencyGHz, latitudeDeg: lat, timePercent, correctionDb });
}

/** Appendix 7: Lb = Pt + Gt + Gr − Pr(p). */
export function requiredLossDb(station: EarthStation, horizonGainDbi: number): number {
  return station.powerDbw + horizonGainDbi + station.terrestrialGainDbi - station.maxInterferenceDbw;
}

function ownPowerDbw(options: Options): number {
  refuseKeys(options, ["terrestrial_power_dbw", "noise_temperature_k"]);
  const { power_dbw: totalDbw, power_density_dbw_hz: densityDbwHz, bandwidth_mhz: bandwidthMHz } = options;
  const countedMHz = Math.min(options.reference_bandwidth_mhz, bandwidthMHz);
  if (totalDbw !== undefined && densityDbwHz === undefined) return totalDbw + toDb(countedMHz / bandwidthMHz);
  if (totalDbw === undefined && densityDbwHz !== undefined) return densityDbwHz + toDb(countedMHz * 1e6);
  const problem =
    totalDbw === undefined ? "a transmitting earth station has no power" : "the power is given twice";
  throw new InputError(problem, "give either power_dbw or power_density_dbw_hz", { field: "power_dbw" });
}

function terrestrialPowerDbw(options: Options): number {
  refuseKeys(options, ["power_dbw", "power_density_dbw_hz", "polarization"]);
  if (options.terrestrial_power_dbw !== undefined) return options.terrestrial_power_dbw;
  const fix = "add it: the power into a terrestrial antenna, in the reference bandwidth";
  throw new InputError("a receiving earth station needs this key", fix, { field: "terrestrial_power_dbw" });
}

function refuseKeys(options: Options, keys: readonly (keyof Options)[]): void {
  const field = keys.find((key) => options[key] !== undefined);
  const problem = `this key has no use with role: ${options.role}`;
  if (field !== undefined) throw new InputError(problem, "remove it, or change the role", { field });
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
