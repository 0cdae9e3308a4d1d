import { stationsCsv } from "../../support/study.js";
import { hgtTiles } from "../../support/terrain.js";

export const SPOILT_CELL = "<img src=x onerror=alert(1)>";

/** A receiver that is clear of one weak transmitter, beside another whose row is rejected. */
export function doubtedStudy(analyses: object[]) {
  const radio = { height_m: 60, frequency_mhz: 8000, bandwidth_mhz: 28, gain_dbi: 30, azimuth_deg: 0 };
  const stations = [
    { id: "RX", lat: 50.5, lon: 15.3, role: "rx", ...radio },
    { id: "WEAK", lat: 50.5, lon: 15.5, role: "tx", eirp_dbw: 0, ...radio },
    { id: "NEAR", lat: 50.55, lon: 15.3, role: "tx", eirp_dbw: 50, ...radio, azimuth_deg: SPOILT_CELL },
  ];
  return {
    study: { terrain: ["dem/"], stations: ["stations.csv"], analyses },
    files: { "stations.csv": stationsCsv(stations), ...hgtTiles(["N50E015"], () => 300, 121) },
  };
}

export const OPEN = { id: "open", type: "interference" };
export const ACCEPTING = { id: "accepting", type: "interference", accept: ["rejected-row", "near-field"] };
