import type { Analysis, Plan } from "../former.js";
import { boundsAlong, boundsAround } from "../../../geo/bounds.js";
import { MAX_DISTANCE_KM } from "../../itu/appendix7/index.js";
import { formatCount } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import { countryByCode, ownCountry } from "../common/areas.js";
import { cutCountries, homeDoubt } from "../common/coordination/doubtful-countries.js";
import { describeEarthStation } from "./earth-station.js";
import { merge, type Study } from "./merge.js";
import { findNeighbours, likelyPaths } from "./neighbours.js";
import { type Options, options } from "./options.js";
import { type Input, type Result, run } from "./tasks.js";

// The register may list the earth station itself, with its position rounded.
const SAME_SITE_KM = 1;

export const analysis: Analysis<Options, Input, Result> = {
  type: "earth-station",
  title: "Earth-station coordination",
  standards: ["Radio Regulations Appendix 7", "ITU-R SF.1008-1", "ITU-R P.452-18"],
  options,
  findingColumns: [
    "kind",
    "distance_km",
    "azimuth_deg",
    "contour_km",
    "added_by_inclination",
    "time_percent",
    "loss_db",
    "earth_gain_dbi",
    "terrestrial_gain_dbi",
    "short_term_margin_db",
    "long_term_margin_db",
    "stationary_margin_db",
    "gain_increase_db",
    "gain_increase_10_percent_db",
    "lat",
    "lon",
    "detail",
  ],
  plan,
  run,
};

async function plan(keys: Options, context: PlanContext): Promise<Plan<Input, Result>> {
  const { notes } = context;
  const { lat, lon, administration, name = keys.id } = keys;
  const station = await describeEarthStation(keys, context);
  const countries = await context.countries();
  if (administration !== undefined) await countryByCode(administration, countries, "administration");
  const channel = {
    frequencyMHz: keys.frequency_mhz,
    bandwidthMHz: keys.bandwidth_mhz,
    referenceBandwidthMHz: keys.reference_bandwidth_mhz,
    polarization: keys.polarization,
    longTermPercent: keys.long_term_percent,
    maxIOverNDb: keys.max_i_over_n_db,
    noiseTemperatureK: keys.noise_temperature_k,
  };
  const home = ownCountry({ id: name, lat, lon, administration }, countries, notes);
  const listed = findNeighbours(station, channel, context.stations);
  const itself = listed.find((other) => other.station.id === name && other.distanceKm < SAME_SITE_KM);
  if (itself) notes.assume("Taken as the earth station itself, and not assessed against it", name);
  const study: Study = {
    name,
    station,
    channel,
    countries,
    home,
    homeDoubt: home && homeDoubt({ lat, lon, administration }, home, countries),
    cut: await cutCountries(countries),
    neighbours: listed.filter((other) => other !== itself),
    named: keys.stations !== undefined,
    maxDetails: keys.max_details,
    notes,
  };
  const paths = likelyPaths(station, study.neighbours);
  return {
    tasks: [{ input: { kind: "contours", station }, reads: boundsAround(station, MAX_DISTANCE_KM.C + 1) }],
    size: `${station.inclinationDeg > 0 ? "2 contours" : "1 contour"} and about ${formatCount(paths.length)} paths`,
    needsTerrain: [
      ...("rangeKm" in station.horizon ? boundsAround(station, station.horizon.rangeKm) : []),
      ...paths.flatMap((other) => boundsAlong(station, other.station)),
    ],
    async merge(results, mergeContext) {
      let contours;
      for await (const result of results) if (result.kind === "contours") contours = result.contours;
      if (contours === undefined) throw new Error("the contour's task gave no result");
      return merge(study, contours, mergeContext);
    },
  };
}
