import { destination } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import { type BeamArray, sideLobeSum } from "../../itu/f1820/array.js";
import { distanceAtElevationKm, slantPath } from "../../itu/f1820/geometry.js";
import { HAPS_BANDS_MHZ, HAPS_TRANSMITTERS } from "../../itu/f1820/tables.js";
import { s672Pattern } from "../../itu/antennas/index.js";
import type { PfdMask } from "../../itu/pfd-mask.js";
import { fromDb, toDb } from "../../itu/radio.js";
import { maskOf } from "./limits.js";
import type { Options } from "./options.js";

interface SpotBeam extends LatLon {
  readonly id: string;
  readonly altitudeKm: number;
  readonly powerDbw: number;
  readonly gainDbi: number;
  readonly beamwidthDeg: number;
  readonly nearSideLobeDb: number;
  readonly off: boolean;
}

/** A beam towards every point: P + Gt against the angle from the nadir, with the array's side lobes if there is one. */
interface OffNadirGain {
  readonly offNadirDeg: readonly number[];
  readonly powerAndGainDbw: readonly number[];
}

/** All that decides the pfd and its margin, as plain data. Powers are those under a clear sky. */
export interface Platform extends LatLon {
  readonly altitudeKm: number;
  readonly stationKeepingKm: number;
  readonly frequencyGHz: number;
  readonly bandwidthMHz: number;
  readonly feederLossDb: number;
  readonly otherLossDb: number;
  readonly gasModel: Options["gas_model"] | "none";
  readonly refraction: boolean;
  readonly mask: PfdMask;
  /** Empty where there is a beam towards every point. */
  readonly beams: readonly SpotBeam[];
  readonly everywhere?: OffNadirGain;
}

const refusal = (field: string, problem: string, fix: string): InputError =>
  new InputError(problem, fix, { field });

export function platformOf(options: Options): Platform {
  const { frequency_mhz: frequencyMHz, bandwidth_mhz: bandwidthMHz } = options;
  const inBand = HAPS_BANDS_MHZ.some(([low, high]) => frequencyMHz >= low && frequencyMHz <= high);
  const mask = maskOf(options);
  if (options.beams && options.array) throw refusal("array", "both beams and array are given", "keep one");
  return {
    lat: options.lat,
    lon: options.lon,
    altitudeKm: options.altitude_km,
    stationKeepingKm: options.station_keeping_km,
    frequencyGHz: frequencyMHz / 1000,
    bandwidthMHz,
    feederLossDb: options.feeder_loss_db,
    otherLossDb: options.other_loss_db,
    // The loss at 47 GHz would be far too much in a lower band.
    gasModel: !options.gaseous_loss ? "none" : inBand ? options.gas_model : "local",
    refraction: options.refraction,
    mask,
    beams: beamsOf(options),
    everywhere: options.beams ? undefined : offNadirGainOf(options),
  };
}

/** A beam's own values, else the platform's, else Table 2's. */
export function radioOf(
  options: Options,
  own: { power_dbw?: number; gain_dbi?: number } = {},
): { powerDbw: number; gainDbi: number } {
  const preset = options.transmitter && HAPS_TRANSMITTERS[options.transmitter];
  const powerDbw = own.power_dbw ?? options.power_dbw ?? preset?.powerDbw;
  const gainDbi = own.gain_dbi ?? options.gain_dbi ?? preset?.gainDbi;
  if (powerDbw !== undefined && gainDbi !== undefined)
    return { powerDbw: powerDbw - options.power_control_db, gainDbi };
  const field = powerDbw === undefined ? "power_dbw" : "gain_dbi";
  const fix = "give it, or name a transmitter of F.1820's Table 2, such as rac";
  throw refusal(field, `the platform has no ${field}`, fix);
}

function beamsOf(options: Options): SpotBeam[] {
  if (options.beams?.every(({ off }) => off)) throw refusal("beams", "every beam is off", "leave one on");
  return (options.beams ?? []).map((beam, i): SpotBeam => {
    const { lat, lon, azimuth_deg, distance_km } = beam;
    const aim =
      lat !== undefined && lon !== undefined
        ? { lat, lon }
        : azimuth_deg !== undefined &&
          distance_km !== undefined &&
          destination(options, azimuth_deg, distance_km);
    if (!aim || [lat, lon, azimuth_deg, distance_km].filter((value) => value !== undefined).length !== 2) {
      const fix = "give either lat and lon, or azimuth_deg and distance_km";
      throw refusal(`beams[${i}]`, "the beam needs one point to aim at", fix);
    }
    const radio = radioOf(options, beam);
    return {
      ...aim,
      ...radio,
      id: beam.id ?? `${i + 1}`,
      altitudeKm: beam.altitude_m / 1000,
      beamwidthDeg: beam.beamwidth_deg ?? s672Pattern(radio).beamwidthDeg,
      nearSideLobeDb: options.near_side_lobe_db,
      off: beam.off,
    };
  });
}

export function arrayOf(options: Options): BeamArray | undefined {
  if (!options.array) return undefined;
  const gainDbi = options.array.gain_dbi ?? radioOf(options).gainDbi;
  if (gainDbi < 10 || gainDbi > 55)
    throw refusal("array.gain_dbi", `the array's beams have ${gainDbi} dBi`, "give a gain from 10 to 55 dBi");
  const altitudes = { platformKm: options.altitude_km, groundKm: 0 };
  const rim = slantPath(altitudes, distanceAtElevationKm(altitudes, options.array.min_elevation_deg));
  return {
    gainDbi,
    rimDeg: rim.offNadirDeg,
    reuse: options.array.reuse,
    nearSideLobeDb: options.near_side_lobe_db,
  };
}

// The side lobes' sum changes fastest near the rim, as the neighbouring beams drop out.
const INSIDE_RIM_DEG = [90, 60, 45, 30, 22, 16, 12, 9, 7, 5, 4, 3, 2, 1, 0];

function offNadirGainOf(options: Options): OffNadirGain {
  const { powerDbw, gainDbi } = radioOf(options);
  const array = arrayOf(options);
  if (!array) return { offNadirDeg: [0], powerAndGainDbw: [powerDbw + gainDbi] };
  const offNadirDeg = [...new Set(INSIDE_RIM_DEG.map((inside) => Math.max(0, array.rimDeg - inside)))];
  const pointed = options.array?.beam_off ? 0 : fromDb(gainDbi);
  const gains = offNadirDeg.map((angleDeg) => pointed + sideLobeSum(array, angleDeg));
  if (gains.includes(0)) {
    const fix = "leave beam_off out, or raise the gain";
    throw refusal("array", "the array has no other beam on the channel", fix);
  }
  return { offNadirDeg, powerAndGainDbw: gains.map((gain) => powerDbw + toDb(gain)) };
}
