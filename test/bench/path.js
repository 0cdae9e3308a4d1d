// One P.452 path, the loss alone, the lower bound and a radial sweep, on one thread.
import { readProfile } from "../../dist/pipeline/ingest/p452-cases/read-profile.js";
import {
  clearAirLoss,
  lossLowerBoundDb,
  p452,
  pathGeometry,
  RadialSweep,
} from "../../dist/pipeline/itu/p452/index.js";
import { realData, report } from "./support.js";
import { microseconds } from "./timing.js";

const profileOf = (name) => readProfile(realData(`p452-validation/profiles/test_profile_${name}.csv`));
const bare = await profileOf("rburg_rural_no_clutter");
const covered = await profileOf("rburg_rural_with_clutter");
const input = {
  profile: bare,
  txHeightM: 12,
  rxHeightM: 19,
  latitudeDeg: 48.6,
  deltaN: 38,
  n0: 324,
  frequencyGHz: 2,
  timePercent: 10,
  polarization: "H",
};
const points = bare.distancesKm.length;

function timePath(what, changes, target) {
  const path = { ...input, ...changes };
  const time = microseconds(() => p452(path).lossDb);
  report(what, time, "µs", target);
  return time;
}

const plain = timePath(`path: ${points} points, geometry recomputed`, {}, { atMost: 20 });
timePath("path: the same with ground cover", { profile: covered }, { atMost: 20 });
timePath("path: the same in line of sight", { txHeightM: 1000, rxHeightM: 200 }, { atMost: 20 });

function compare(what, time) {
  report(what, time, "µs");
  report("  times as fast as the plain path", plain / time, "×");
}

const geometry = pathGeometry(input);
compare(
  "loss alone, on a known geometry",
  microseconds(() => clearAirLoss(geometry, input).lossDb),
);
const pair = { distanceKm: 96, frequencyGHz: 2, timePercent: 10, highestN0: 324 };
compare(
  "lower bound",
  microseconds(() => lossLowerBoundDb(pair)),
);

function sweep() {
  const radial = new RadialSweep({ ...input, deltaNRange: [input.deltaN, input.deltaN] });
  let sum = 0;
  for (let end = 3; end < points; end++) sum += clearAirLoss(radial.geometryAt(end, input), input).lossDb;
  return sum;
}
compare("sweep of that profile, for each receiver", microseconds(sweep) / (points - 3));
