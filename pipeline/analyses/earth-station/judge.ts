import { type Gap, isGap } from "../../../geo/gap.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { Notes, RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import { clear, notAssessed } from "../common/findings.js";
import type { NeighbourFinding } from "../common/territories/administrations.js";
import { judgeCountries } from "./administrations.js";
import type { Contours } from "./contours.js";
import { contourTask, type Scope } from "./plan.js";
import { judgeRegister, stationRow } from "./register.js";
import { tasks } from "./tasks.js";
import { lowestBeam } from "./tracking.js";

export interface Judged {
  readonly scope: Scope;
  readonly contours: Contours | Gap;
  readonly countries: readonly NeighbourFinding[];
  readonly stations: readonly Finding[];
  /** Those that lie at the earth station: for all other countries at once, and for a low beam. */
  readonly atSite: readonly Finding[];
}

// Radio Regulations No. 21.14.
const LOWEST_TRANSMITTING_DEG = 3;

export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const { name, earth } = scope;
  const [contours] = await collect(context.run(tasks.findContours, [contourTask(earth)]));
  const site = { subject: name, lat: earth.lat, lon: earth.lon };
  const all = { ...site, counterpart: "other administrations", kind: "country" };
  if (isGap(contours)) {
    const owed = scope.stations.filter((one) => scope.options.stations ?? scope.likely.has(one));
    const stations = owed.map((one) => stationRow(scope, one, notAssessed(contours)));
    return { scope, contours, countries: [], stations, atSite: [{ ...all, ...notAssessed(contours) }] };
  }
  noteLimits(scope, contours, context.notes);
  const stations = await judgeRegister({ scope, contours }, context);
  const countries = await judgeCountries({ scope, contours }, context);

  const atSite: Finding[] = [];
  if (countries.length === 0) {
    const { azimuthDeg, distanceKm } = longestSpoke(contours.main.spokes);
    const judgement = clear("the coordination area reaches no other country");
    atSite.push({ ...all, ...judgement, azimuth_deg: azimuthDeg, contour_km: distanceKm });
  }
  const { elevationDeg } = lowestBeam(contours.main.beams);
  if (earth.transmits && elevationDeg < LOWEST_TRANSMITTING_DEG - 1e-6) {
    const judgement = context.doubts.alone({ kind: "low-elevation", elevationDeg });
    atSite.push({ ...site, counterpart: "lowest elevation", kind: "beam", ...judgement });
  }
  return { scope, contours, countries, stations, atSite };
}

function noteLimits({ earth, stations }: Scope, { main, stationary, rain }: Contours, notes: Notes): void {
  notes.assume("The antenna has its reference pattern, and the satellite keeps its longitude");
  if (stations.length > 0) {
    notes.assume("Stations are tested one at a time, with no polarization discrimination");
    notes.assume("Outside the contour, a station no stronger than assumed gets no long-term test");
  }
  if (main.orbit === "inclined" && !stationary)
    notes.warn("The satellite's nominal position is out of view, so there is no stationary contour");
  if (main.horizonCrossings.length > 0) {
    const share = `The satellite is in view for ${Math.round(main.visiblePercent)} % of the day`;
    notes.warn(`${share}, and the main beam meets the horizon. Give min_elevation_deg if it stops above`);
  }
  if (main.spokes.some((spoke) => spoke.truncated))
    notes.assume("The contour is truncated: by Appendix 7's rule, no country beyond dmax is affected");
  if (!rain && earth.rainZones.length > 0)
    notes.assume(`No mode 2 contour: it rains for less than ${earth.timePercent} % of the time`);
}
