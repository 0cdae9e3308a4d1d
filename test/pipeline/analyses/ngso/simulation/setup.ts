import type { Satellite } from "../../../../../geo/orbits/index.js";
import { Link } from "../../../../../pipeline/analyses/ngso/simulation/link.js";
import { type Aim, clockOf, type Model } from "../../../../../pipeline/analyses/ngso/simulation/model.js";
import type { Station } from "../../../../../pipeline/ingest/stations/station.js";
import { namedPfdMask } from "../../../../../pipeline/itu/pfd-mask.js";
import { CRITERIA } from "../../../../../pipeline/itu/sf1484/index.js";

export const modelOf = (
  satellites: Satellite[],
  clock: Parameters<typeof clockOf>,
  changes: Partial<Model> = {},
): Model => ({
  clock: clockOf(...clock),
  systems: [{ satellites, pfd: namedPfdMask("sf1484-37ghz") }],
  minElevationDeg: 0,
  gaseousLoss: true,
  polarizationLossEverywhere: false,
  ...changes,
});

export function linkOf(model: Model, aim: Aim, changes: Partial<Station> = {}, polarizationLossDb = 0) {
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
  return new Link(
    model,
    { station, polarizationLossDb, criteria: [CRITERIA.C1, CRITERIA.C5], aims: [aim] },
    0.4,
  );
}
