import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { noiseFigureOfTemperatureDb } from "../../itu/radio.js";
import type { PlanContext } from "../analysis.js";
import { receives } from "../common/station-values.js";
import type { NgsoOptions, ReceiverOptions } from "./options.js";

/** The stations asked about: those that the analysis describes itself, or else the register's receivers. */
export function receivingStations(options: NgsoOptions, context: PlanContext): Station[] {
  const named = options.stations !== undefined;
  // A transmitter that the study names gets a row that says why it is not assessed.
  const listed = named ? context.stations : options.receivers ? [] : context.stations.filter(receives);
  const ids = new Set(listed.map(({ id }) => id));
  const described = (options.receivers ?? []).map((keys, index) => {
    if (ids.has(keys.id)) {
      throw new InputError(`the id "${keys.id}" is used twice`, "give each receiver its own", {
        field: `receivers[${index}].id`,
      });
    }
    ids.add(keys.id);
    return describedStation(keys);
  });
  return [...described, ...listed];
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
