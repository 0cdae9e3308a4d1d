import { Area } from "../../../geo/area.js";
import { type Gap, gapIn, isGap } from "../../../geo/gap.js";
import { turnDeg } from "../../../geo/position.js";
import { polygonFromDistances, type RadialDistance } from "../../../geo/shapes/index.js";
import { predeterminedDistanceKm } from "../../itu/appendix7/table10.js";
import { leastElevation } from "../../itu/article21/earth-stations.js";
import type { RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import { contourEntry } from "../common/coordination/reach.js";
import { contourDistance } from "../common/coordination/spokes.js";
import { clear, type Judgement, notAssessed } from "../common/findings.js";
import { type NeighbourFinding, weighNeighbours } from "../common/territories/administrations.js";
import { borderDoubt } from "../common/territories/territories.js";
import type { Contours } from "./contours.js";
import { contourTask, isInRange, mayReach, type TerrestrialStation } from "./plan.js";
import type { CoordinationArea } from "./register.js";
import { columnName } from "./sharing.js";
import { tasks } from "./tasks.js";

type Radials = readonly RadialDistance[];

/** An area whose countries must be asked. */
interface Claim {
  /** What a country in it needs, and where that country then lies. */
  readonly words: readonly [need: string, place: string];
  readonly radials: Radials;
  readonly stationary?: Radials;
  /** Where the horizon is not wholly known. */
  readonly possible: Radials;
  readonly cutShort?: Gap;
  /** What is left of it with each of the auxiliary contours' reductions. */
  reduced(index: number): Radials;
}

function contourClaim({ main, stationary, possible, cutShort }: Contours, ...words: Claim["words"]): Claim {
  const reduced = (i: number): Radials =>
    main.spokes.map(({ azimuthDeg, auxiliaryKm, auxiliaryRainKm }) => ({
      azimuthDeg,
      distanceKm: Math.max(auxiliaryKm[i], auxiliaryRainKm[i] ?? 0),
    }));
  return { words, radials: main.spokes, stationary: stationary?.spokes, possible, cutShort, reduced };
}

/** Table 10's area, where the study asks for it. */
export function predeterminedArea({ scope: { situation }, contours }: CoordinationArea): Radials | undefined {
  return (
    situation &&
    contours.main.spokes.map(({ azimuthDeg, horizonElevationDeg }) => ({
      azimuthDeg,
      distanceKm: predeterminedDistanceKm(situation, horizonElevationDeg) ?? 0,
    }))
  );
}

/** The coordination area first, then whatever else may reach farther. */
async function allClaims(drawn: CoordinationArea, { run }: RunContext): Promise<Claim[]> {
  const { scope, contours, actual } = drawn;
  const need = "coordination needed";
  const claims = [contourClaim(contours, need, "inside the coordination area")];
  const radials = predeterminedArea(drawn);
  if (radials) {
    const words = [need, "within Table 10's predetermined distance"] as const;
    claims.push({ words, radials, stationary: radials, possible: radials, reduced: () => radials });
  }
  if (actual !== contours) {
    const { rule } = leastElevation(scope.options.service);
    claims.push(
      contourClaim(actual, `agreement needed under ${rule}`, "inside the contour of the real beam"),
    );
  }
  const rivals = await collect(
    run(
      tasks.findContours,
      scope.rivals.map(({ earth }) => contourTask(earth)),
    ),
  );
  rivals.forEach((rival, i) => {
    const place = `inside the contour for ${columnName(scope.rivals[i].sharing.column)}`;
    if (!isGap(rival)) claims.push(contourClaim(rival, need, place));
  });
  return claims;
}

/** Whether a contour drawn for a station's own strength could hold it. */
function isWithinOwnReach(
  { scope, actual: { main, possible } }: CoordinationArea,
  one: TerrestrialStation,
): boolean {
  if (!isInRange(one)) return false;
  if (one.distanceKm <= contourDistance(possible)(one.azimuthDeg)) return true;
  return main.spokes.some(
    ({ azimuthDeg, horizonElevationDeg: elevationDeg, horizonDistanceKm: distanceKm, gainDbi }) =>
      Math.abs(turnDeg(azimuthDeg, one.azimuthDeg)) < 1 &&
      mayReach(scope.tested.earth, one, { elevationDeg, distanceKm }, gainDbi, main.rainOffsetKm),
  );
}

/** The other countries that the coordination area reaches or might reach, by code. */
export async function judgeCountries(
  drawn: CoordinationArea,
  context: RunContext,
): Promise<NeighbourFinding[]> {
  const { name, earth, tested, home, stations } = drawn.scope;
  const { main, minDistanceKm } = drawn.contours;
  const claims = await allClaims(drawn, context);
  // The strongest station within its own reach shows what the neighbours may have too.
  const stronger = stations.filter((one) => one.isStronger && isWithinOwnReach(drawn, one));
  const { station, excessDb = 0 } = stronger.sort((a, b) => b.excessDb - a.excessDb).at(0) ?? {};
  const task = contourTask({
    ...tested.earth,
    terrestrialGainDbi: tested.earth.terrestrialGainDbi + excessDb,
  });
  const [wider] = station ? await collect(context.run(tasks.findContours, [task])) : [drawn.contours];
  const widest = (isGap(wider) ? drawn.contours : wider).possible;

  const shape = (radials: Radials): Area => new Area(polygonFromDistances(earth, radials));
  const shapes = claims.map((claim) => ({
    ...claim,
    outline: shape(claim.radials),
    withAnyHorizon: shape(claim.possible),
    auxiliary: earth.auxiliaryDb.map((_, i) => shape(claim.reduced(i))),
  }));
  const forStronger = shape(widest);
  const edge = shapes.flatMap(({ outline }) => outline.edgeRuns(1).flat());
  const radiusKm = Math.max(
    ...[widest, ...claims.map(({ possible }) => possible)].flat().map(({ distanceKm }) => distanceKm),
  );
  const neighbours = (await context.territories()).neighbours(earth, radiusKm, home);

  const parts = neighbours.map((neighbour): NeighbourFinding => {
    const { area, accuracyKm, name: country } = neighbour;
    const reaching = shapes.filter(({ outline }) => area.touches(outline));
    const { radials, words } = reaching.at(0) ?? shapes[0];
    const entry = contourEntry(area, earth, radials);
    const { lat, lon, distanceKm } = area.contains(earth) ? { ...earth, distanceKm: 0 } : entry;
    const place = { lat, lon, distance_km: distanceKm, azimuth_deg: entry.azimuthDeg };
    const reach = { value: distanceKm, limit: entry.contourKm, unit: "km", contour_km: entry.contourKm };
    const row = { subject: name, counterpart: neighbour.code, kind: "country", ...place, ...reach };
    if (reaching.length === 0) {
      const unsure = shapes.find(({ withAnyHorizon }) => area.touches(withAnyHorizon));
      const gap = unsure?.cutShort && gapIn("a higher horizon could take the contour there", unsure.cutShort);
      const missKm = edge.reduce((least, point) => Math.min(least, area.distanceKm(point)), Infinity);
      const doubts: NeighbourFinding["doubts"] = [
        borderDoubt(neighbour, missKm),
        unsure && { kind: "unknown-horizon" },
        station && area.touches(forStronger) && { kind: "stronger-station", id: station.id, excessDb },
      ];
      const judgement = gap ? notAssessed(gap) : clear("outside the coordination area");
      return { neighbour, finding: { ...row, ...judgement }, doubts };
    }
    const isWellInside = (claim: Claim): boolean =>
      area.touches(shape(claim.radials.map((one) => ({ ...one, distanceKm: one.distanceKm - accuracyKm }))));
    if (accuracyKm > 0 && !reaching.some(isWellInside))
      context.notes.warn(
        `${country} is inside the contour by less than its border's error, ${accuracyKm} km`,
      );
    const added =
      main.orbit === "inclined"
        ? !reaching.some(({ stationary }) => stationary && area.touches(shape(stationary)))
        : undefined;
    const cause = distanceKm < minDistanceKm ? "within dmin" : words[1];
    const judgement: Judgement = {
      status: "exceeds",
      reason: `${words[0]}: ${country} lies ${cause}${added ? ", only because of the inclination" : ""}`,
      added_by_inclination: added,
      clear_with_reduction_db: earth.auxiliaryDb.find(
        (_, i) => !reaching.some(({ auxiliary }) => area.touches(auxiliary[i])),
      ),
    };
    return { neighbour, finding: { ...row, ...judgement } };
  });
  return weighNeighbours(parts, context.doubts)
    .filter(({ finding }) => finding.status !== "clear" || finding.accepted)
    .sort((a, b) => (a.neighbour.code < b.neighbour.code ? -1 : 1));
}
