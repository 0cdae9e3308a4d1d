import { type Gap, isGap } from "../../../geo/gap.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import type { PfdMask } from "../../itu/pfd-mask.js";
import { noiseFigureOfTemperatureDb } from "../../itu/radio.js";
import { CRITERIA, criteriaFor, type Criterion } from "../../itu/sf1484/index.js";
import type { Notes, PlanContext } from "../analysis.js";
import { asReceiver, noteDefaults } from "../common/stations/ends.js";
import { isSector } from "../../ingest/stations/facing.js";
import { receives, withValues } from "../common/stations/values.js";
import type { Options, ReceiverOptions } from "./options.js";
import type { ProtectedReceiver } from "./simulation/model.js";

/** The stations asked about: those that the analysis describes itself, or else the register's receivers. */
export function receivingStations(
  { stations, inline_receivers: inline }: Options,
  context: PlanContext,
): Station[] {
  // A transmitter that the study names gets a row that says why it is not assessed.
  const listed = stations ? context.stations : inline ? [] : context.stations.filter(receives);
  const ids = new Set(listed.map(({ id }) => id));
  for (const [index, { id }] of (inline ?? []).entries()) {
    const field = `inline_receivers[${index}].id`;
    if (ids.has(id))
      throw new InputError(`the id "${id}" is used twice`, "give each receiver its own", { field });
    ids.add(id);
  }
  return [...(inline ?? []).map(describedStation), ...listed];
}

function describedStation(keys: ReceiverOptions): Station {
  const temperatureK = keys.noise_temperature_k;
  return {
    id: keys.id,
    lat: keys.lat,
    lon: keys.lon,
    role: "rx",
    heightM: keys.height_m,
    frequencyMHz: keys.frequency_mhz,
    bandwidthMHz: keys.bandwidth_mhz,
    gainDbi: keys.gain_dbi,
    pattern: keys.pattern,
    beamwidthDeg: keys.beamwidth_deg,
    verticalBeamwidthDeg: keys.vertical_beamwidth_deg,
    azimuthDeg: keys.azimuth_deg,
    elevationDeg: keys.elevation_deg,
    polarization: keys.polarization,
    noiseFigureDb:
      temperatureK === undefined ? keys.noise_figure_db : noiseFigureOfTemperatureDb(temperatureK),
    feederLossDb: keys.feeder_loss_db,
    fadeMarginDb: keys.fade_margin_db,
  };
}

/** The study's criteria, or else those of SF.1484 that protect this station. */
export function criteriaOf(station: Station, { criteria, fade_margin_db: fadeDb }: Options): Criterion[] {
  const antenna = isSector(station) ? "sector" : "directional";
  if (!criteria) return criteriaFor({ fadeMarginDb: station.fadeMarginDb ?? fadeDb, antenna });
  return criteria.map((given) =>
    typeof given === "string"
      ? CRITERIA[given]
      : { name: given.name, iOverNDb: given.max_i_over_n_db, timePercent: given.time_percent },
  );
}

/** The station as it is simulated, but with the ground at sea level. `elevationDeg` replaces its own. */
export function protect(
  row: Station,
  pfds: readonly PfdMask[],
  options: Options,
  elevationDeg?: number,
  notes?: Notes,
): ProtectedReceiver | Gap {
  // The height only adds to the altitude, so none is too low.
  const station = withValues(row, ["frequencyMHz", "heightM"]);
  if (isGap(station)) return station;
  const azimuthDeg = options.worst_azimuth ? 0 : undefined;
  const end = asReceiver(station, [], { azimuthDeg, elevationDeg });
  if (isGap(end)) return end;
  if (notes) noteDefaults(end, notes);
  const isCircular = station.polarization === "C";
  return {
    station,
    pfds,
    altitudeKm: station.heightM / 1000,
    minElevationDeg: options.min_elevation_deg,
    beamwidthDeg: end.antenna.beamwidthDeg,
    polarizationLossDb: isCircular ? options.circular_polarization_loss_db : options.polarization_loss_db,
    criteria: criteriaOf(station, options),
    aims: [{ azimuthDeg: azimuthDeg ?? row.azimuthDeg, elevationDeg: elevationDeg ?? row.elevationDeg ?? 0 }],
  };
}
