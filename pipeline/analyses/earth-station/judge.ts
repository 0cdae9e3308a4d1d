import { type Gap, isGap } from "../../../geo/gap.js";
import { leastElevation } from "../../itu/article21/earth-stations.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { Notes, RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import { UNCHECKED_DISTANCES } from "../common/coordination/contour-marks.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import { clear, notAssessed } from "../common/findings.js";
import type { NeighbourFinding } from "../common/territories/administrations.js";
import { judgeCountries } from "./administrations.js";
import { isTooLow, judgeElevation, judgeHorizonEirp } from "./article21.js";
import { contourTask, type Scope } from "./plan.js";
import { type CoordinationArea, judgeRegister, stationRow } from "./register.js";
import { tasks } from "./tasks.js";
import { lowestBeam } from "./tracking.js";

export interface Judged {
  readonly scope: Scope;
  readonly area: CoordinationArea | Gap;
  readonly countries: readonly NeighbourFinding[];
  readonly stations: readonly Finding[];
  /** How many more stations are in band and in range, and needed no path. */
  readonly screened: number;
  /** Those that lie at the earth station: for all other countries at once, and for Article 21. */
  readonly atSite: readonly Finding[];
}

export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const { name, earth } = scope;
  const area = await drawArea(scope, context);
  const site = { subject: name, lat: earth.lat, lon: earth.lon };
  const all = { ...site, counterpart: "other administrations", kind: "country" };
  if (isGap(area)) {
    const owed = scope.stations.filter((one) => scope.options.stations ?? scope.likely.has(one));
    const stations = owed.map((one) => stationRow(scope, one, notAssessed(area)));
    return { scope, area, countries: [], stations, screened: 0, atSite: [{ ...all, ...notAssessed(area) }] };
  }
  noteLimits(area, context.notes);
  const { rows: stations, screened } = await judgeRegister(area, context);
  const countries = await judgeCountries(area, context);

  const atSite: Finding[] = [];
  if (countries.length === 0) {
    const { azimuthDeg, distanceKm } = longestSpoke(area.contours.main.spokes);
    const judgement = clear("the coordination area reaches no other country");
    atSite.push({ ...all, ...judgement, azimuth_deg: azimuthDeg, contour_km: distanceKm });
  }
  if (earth.transmits)
    atSite.push({ ...site, kind: "beam", ...judgeHorizonEirp(area, countries, context.doubts) });
  atSite.push({ ...site, kind: "beam", ...judgeElevation(area, countries) });
  return { scope, area, countries, stations, screened, atSite };
}

async function drawArea(scope: Scope, { run }: RunContext): Promise<CoordinationArea | Gap> {
  const { earth, options } = scope;
  const [actual] = await collect(run(tasks.findContours, [contourTask(earth)]));
  if (isGap(actual)) return actual;
  if (earth.transmits || !isTooLow(scope, actual)) return { scope, contours: actual, actual };
  // Only what is in view is raised: the rest of the track is never used.
  const minElevationDeg = lowestBeam(actual.main.beams).elevationDeg;
  const raised = { ...earth, minElevationDeg, raisedToDeg: leastElevation(options.service).elevationDeg };
  const [contours] = await collect(run(tasks.findContours, [contourTask(raised)]));
  return isGap(contours) ? contours : { scope, contours, actual };
}

function noteLimits({ scope, contours, actual }: CoordinationArea, notes: Notes): void {
  const [{ earth, stations }, { main, stationary, rain }] = [scope, actual];
  notes.assume(UNCHECKED_DISTANCES);
  notes.assume("The antenna has its reference pattern, and the satellite keeps its longitude");
  if (earth.transmits)
    notes.assume("No. 21.8 is applied in the bands of Table 21-3, whose list has no outside check");
  if (stations.length > 0)
    notes.assume(
      "Stations up to 1,200 km away are tested, one at a time and with no polarization discrimination",
    );
  if (main.orbit === "inclined" && !stationary)
    notes.warn("The satellite's nominal position is out of view, so there is no stationary contour");
  if (main.horizonCrossings.length > 0) {
    const share = `The satellite is in view for ${Math.round(main.visiblePercent)} % of the day`;
    notes.warn(`${share}, and the main beam meets the horizon. Give min_elevation_deg if it stops above`);
  }
  if (contours.main.spokes.some((spoke) => spoke.truncated))
    notes.assume("The contour is truncated: by Appendix 7's rule, no country beyond dmax is affected");
  if (!rain && earth.rainZones.length > 0)
    notes.assume(`No mode 2 contour: it rains for less than ${earth.timePercent} % of the time`);
}
