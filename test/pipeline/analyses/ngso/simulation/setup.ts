import type { Satellite } from "../../../../../geo/orbits/index.js";
import { asReceiver, type Receiver } from "../../../../../pipeline/analyses/common/stations/ends.js";
import { Downlink } from "../../../../../pipeline/analyses/ngso/simulation/downlink.js";
import {
  type Boresight,
  clockOf,
  type Simulation,
} from "../../../../../pipeline/analyses/ngso/simulation/model.js";
import type { Station } from "../../../../../pipeline/ingest/stations/station.js";
import { namedPfdMask } from "../../../../../pipeline/itu/named-pfd-masks.js";
import { CRITERIA } from "../../../../../pipeline/itu/sf1484/index.js";

export const modelOf = (
  satellites: Satellite[],
  clock: Parameters<typeof clockOf>,
  changes: Partial<Simulation> = {},
): Simulation => ({
  clock: clockOf(...clock),
  systems: [{ satellites }],
  gaseousLoss: true,
  polarizationLossEverywhere: false,
  ...changes,
});

export function linkOf(
  model: Simulation,
  aim: Boresight,
  changes: Partial<Station> = {},
  polarizationLossDb = 0,
  minElevationDeg = 0,
) {
  const station = {
    id: "R",
    lat: 50,
    lon: 16,
    gainDbi: 44,
    noiseFigureDb: 7,
    ...changes,
    frequencyMHz: 38_000,
    heightM: 20,
  };
  const { beamwidthDeg } = (asReceiver(station, [], aim) as Receiver).antenna;
  const criteria = [CRITERIA.C1, CRITERIA.C5];
  return new Downlink(model, {
    station,
    pfds: [namedPfdMask("sf1484-37ghz")],
    altitudeKm: 0.4,
    minElevationDeg,
    beamwidthDeg,
    polarizationLossDb,
    criteria,
    aims: [aim],
  });
}
