import { type Course, course } from "../../../geo/geodesic.js";
import type { Station } from "../../ingest/stations/station.js";
import { FLAT_HORIZON, mode1ReachKm } from "../../itu/appendix7/index.js";
import { type Band, overlapMHz } from "../../itu/radio.js";
import { receives, transmits } from "../common/station-values.js";
import { clearAirModel, type EarthStation, requiredLossDb } from "./earth-station.js";
import { rainCircle } from "./rain-scatter.js";
import { tracking } from "./tracking.js";

/** A station of the register, as seen from the earth station. */
export interface Neighbour extends Course {
  readonly station: Station;
  /** It receives where the earth station transmits, or the other way round. */
  readonly facing: boolean;
  /** Also true where its band is not known. */
  readonly inBand: boolean;
}

export function findNeighbours(earth: EarthStation, band: Band, stations: readonly Station[]): Neighbour[] {
  return stations.map((station) => {
    const { frequencyMHz, bandwidthMHz } = station;
    return {
      station,
      ...course(earth, station),
      facing: earth.transmits ? receives(station) : transmits(station),
      inBand:
        frequencyMHz === undefined ||
        bandwidthMHz === undefined ||
        overlapMHz(band, { frequencyMHz, bandwidthMHz }) > 0,
    };
  });
}

/** Those whose paths may be needed, judged before the horizon and the zones are known. */
export function likelyPaths(earth: EarthStation, neighbours: readonly Neighbour[]): Neighbour[] {
  const antenna = tracking(earth, earth.inclinationDeg);
  const model = clearAirModel(earth);
  const rainKm = rainCircle(earth)?.radiusKm ?? 0;
  return neighbours.filter(({ facing, inBand, distanceKm, azimuthDeg }) => {
    if (!facing || !inBand) return false;
    const { gainDbi } = antenna.closest({ azimuthDeg, elevationDeg: 0 });
    return distanceKm <= Math.max(rainKm, mode1ReachKm(model, FLAT_HORIZON, requiredLossDb(earth, gainDbi)));
  });
}
