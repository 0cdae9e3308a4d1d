import { Area } from "../../../geo/area.js";
import { gapIn, isGap } from "../../../geo/gap.js";
import { polygonFromDistances, type RadialDistance } from "../../../geo/shapes/index.js";
import type { RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import { contourEntry } from "../common/coordination/reach.js";
import { clear, type Judgement, notAssessed } from "../common/findings.js";
import { type NeighbourFinding, weighNeighbours } from "../common/territories/administrations.js";
import { borderDoubt } from "../common/territories/territories.js";
import type { EarthSpoke } from "./contours.js";
import { contourTask } from "./plan.js";
import { type CoordinationArea, needsPath } from "./register.js";
import { tasks } from "./tasks.js";

/** The other countries that the coordination area reaches or might reach, by code. */
export async function judgeCountries(
  drawn: CoordinationArea,
  context: RunContext,
): Promise<NeighbourFinding[]> {
  const { name, earth, home, stations } = drawn.scope;
  const { main, stationary, minDistanceKm, possible, cutShort } = drawn.contours;
  // The strongest station within its own reach shows what the neighbours may have too.
  const isTested = needsPath(drawn);
  const stronger = stations.filter((one) => one.isStronger && isTested(one));
  const { station, excessDb = 0 } = stronger.sort((a, b) => b.excessDb - a.excessDb).at(0) ?? {};
  const task = contourTask({ ...earth, terrestrialGainDbi: earth.terrestrialGainDbi + excessDb });
  const [wider] = station ? await collect(context.run(tasks.findContours, [task])) : [drawn.contours];
  const widest = isGap(wider) ? possible : wider.possible;

  const shape = (radials: readonly RadialDistance[]): Area => new Area(polygonFromDistances(earth, radials));
  const redrawn = (km: (spoke: EarthSpoke) => number): Area =>
    shape(main.spokes.map((spoke) => ({ ...spoke, distanceKm: km(spoke) })));
  const [contour, withAnyHorizon, forStronger] = [main.spokes, possible, widest].map(shape);
  const auxiliary = earth.auxiliaryDb.map((_, i) => redrawn((spoke) => spoke.auxiliaryKm[i]));
  const edge = contour.edgeRuns(1).flat();
  const radiusKm = Math.max(...widest.map(({ distanceKm }) => distanceKm));
  const neighbours = (await context.territories()).neighbours(earth, radiusKm, home);

  const parts = neighbours.map((neighbour): NeighbourFinding => {
    const { area, accuracyKm, name: country } = neighbour;
    const entry = contourEntry(area, earth, main.spokes);
    const { lat, lon, distanceKm } = area.contains(earth) ? { ...earth, distanceKm: 0 } : entry;
    const place = { lat, lon, distance_km: distanceKm, azimuth_deg: entry.azimuthDeg };
    const reach = { value: distanceKm, limit: entry.contourKm, unit: "km", contour_km: entry.contourKm };
    const row = { subject: name, counterpart: neighbour.code, kind: "country", ...place, ...reach };
    if (!area.touches(contour)) {
      const mayBeReached = area.touches(withAnyHorizon);
      const gap =
        mayBeReached && cutShort && gapIn("a higher horizon could take the contour there", cutShort);
      const missKm = edge.reduce((least, point) => Math.min(least, area.distanceKm(point)), Infinity);
      const doubts: NeighbourFinding["doubts"] = [
        borderDoubt(neighbour, missKm),
        mayBeReached && { kind: "unknown-horizon" },
        station && area.touches(forStronger) && { kind: "stronger-station", id: station.id, excessDb },
      ];
      const judgement = gap ? notAssessed(gap) : clear("outside the coordination area");
      return { neighbour, finding: { ...row, ...judgement }, doubts };
    }
    if (accuracyKm > 0 && !area.touches(redrawn((spoke) => spoke.distanceKm - accuracyKm)))
      context.notes.warn(
        `${country} is inside the contour by less than its border's error, ${accuracyKm} km`,
      );
    const added =
      main.orbit === "inclined" ? !(stationary && area.touches(shape(stationary.spokes))) : undefined;
    const cause = distanceKm < minDistanceKm ? "within dmin" : "inside the coordination area";
    const judgement: Judgement = {
      status: "exceeds",
      reason: `coordination needed: ${country} lies ${cause}${added ? ", only because of the inclination" : ""}`,
      added_by_inclination: added,
      clear_with_reduction_db: earth.auxiliaryDb.find((_, i) => !area.touches(auxiliary[i])),
    };
    return { neighbour, finding: { ...row, ...judgement } };
  });
  return weighNeighbours(parts, context.doubts)
    .filter(({ finding }) => finding.status !== "clear" || finding.accepted)
    .sort((a, b) => (a.neighbour.code < b.neighbour.code ? -1 : 1));
}
