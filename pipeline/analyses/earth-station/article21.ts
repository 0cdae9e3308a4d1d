import { Area } from "../../../geo/area.js";
import { gapIn } from "../../../geo/gap.js";
import { polygonFromDistances } from "../../../geo/shapes/index.js";
import {
  AGREED_EXCESS_DB,
  HIGHEST_LIMITED_HORIZON_DEG,
  horizonLimit,
  leastElevation,
  limitedBands,
  type ListedBand,
} from "../../itu/article21/earth-stations.js";
import type { Finding } from "../../output/manifest/finding.js";
import { contourDistance } from "../common/coordination/spokes.js";
import type { Doubts } from "../common/doubts/doubts.js";
import { atMost, clear, type Judgement, joinReasons, notAssessed } from "../common/findings.js";
import type { NeighbourFinding } from "../common/territories/administrations.js";
import { type Contours, higherHorizonsDeg } from "./contours.js";
import { ownPowerDbw } from "./earth-station.js";
import type { Scope } from "./plan.js";
import type { CoordinationArea } from "./register.js";
import { envelope, lowestBeam } from "./tracking.js";

type RuleJudgement = Judgement & Pick<Finding, "counterpart">;

// A beam that stops at min_elevation_deg is found there only to within rounding.
const ROUNDING_DEG = 1e-6;
// Less than the kilometre in which a contour moves.
const SAME_DISTANCE_KM = 0.5;

/** Whether the beam goes under the least elevation of No. 21.14 or 21.15. */
export const isTooLow = ({ options }: Scope, { main }: Contours): boolean =>
  lowestBeam(main.beams).elevationDeg < leastElevation(options.service).elevationDeg - ROUNDING_DEG;

const codesOf = (countries: readonly NeighbourFinding[], status: Finding["status"]): string =>
  countries.flatMap(({ finding }) => (finding.status === status ? finding.counterpart : [])).join(", ");

const dependsOn = (codes: string): Judgement =>
  notAssessed({
    kind: "missing-value",
    gap: `agreement is needed if the area reaches ${codes}, which is not assessed`,
  });

/** Nos. 21.14 and 21.15. A receiver may go lower, but needs agreement on the azimuths where that enlarges its contour. */
export function judgeElevation(
  { scope, contours, actual }: CoordinationArea,
  countries: readonly NeighbourFinding[],
): RuleJudgement {
  const { rule, elevationDeg: leastDeg } = leastElevation(scope.options.service);
  const { azimuthDeg, elevationDeg } = lowestBeam(actual.main.beams);
  const row = { counterpart: rule, value: elevationDeg, limit: leastDeg, unit: "°", azimuth_deg: azimuthDeg };
  if (!isTooLow(scope, actual)) return { ...row, ...clear(`the beam stays at or above ${leastDeg}°`) };
  if (scope.earth.transmits) {
    const reason = `transmitting under ${leastDeg}° needs the agreement of the administrations concerned`;
    return { ...row, status: "exceeds", reason };
  }

  const coordinatedKm = contourDistance(contours.main.spokes);
  const larger = actual.possible.map(({ azimuthDeg, distanceKm }) => ({
    azimuthDeg,
    distanceKm: distanceKm > coordinatedKm(azimuthDeg) + SAME_DISTANCE_KM ? distanceKm : SAME_DISTANCE_KM,
  }));
  const sectors = new Area(polygonFromDistances(scope.earth, larger));
  const concerned = countries.filter(
    ({ neighbour, finding }) => finding.status === "not-assessed" || neighbour.area.touches(sectors),
  );
  const [reached, open] = [codesOf(concerned, "exceeds"), codesOf(concerned, "not-assessed")];
  const received = `reception under ${leastDeg}° is coordinated at ${leastDeg}°`;
  if (reached) {
    const reason = `${received}, and needs the agreement of ${reached}, where the real contour is the larger`;
    return { ...row, status: "exceeds", reason };
  }
  return {
    ...row,
    ...(open
      ? dependsOn(open)
      : clear(`${received}, and where the real contour is the larger it reaches no other country`)),
  };
}

/** Nos. 21.8 to 21.12, on the azimuth where a transmitting earth station has the least margin. */
export function judgeHorizonEirp(
  { scope, actual }: CoordinationArea,
  countries: readonly NeighbourFinding[],
  doubts: Doubts,
): RuleJudgement {
  const { options, earth, tested } = scope;
  const listed = limitedBands(tested.channel, options.region);
  const unlimited = { counterpart: "No. 21.8", ...clear("Table 21-3 sets no limit in this band") };
  const isUnlisted = limitedBands(tested.channel).length === 0;
  const frequencyGHz = listed.at(0)?.edgesGHz[0] ?? options.frequency_mhz / 1000;
  if (listed.length === 0 && (!isUnlisted || frequencyGHz < 1)) return unlimited;
  const { rule, bandwidthMHz, eirpDbw: limitDbw } = horizonLimit(frequencyGHz, options.service);
  const powerDbw = ownPowerDbw(options, bandwidthMHz);
  const excessDb = (horizonDeg: number, gainDbi: number): number => powerDbw + gainDbi - limitDbw(horizonDeg);
  const {
    azimuthDeg,
    horizonElevationDeg: horizonDeg,
    gainDbi,
  } = actual.main.spokes.reduce((a, b) =>
    excessDb(b.horizonElevationDeg, b.gainDbi) > excessDb(a.horizonElevationDeg, a.gainDbi) ? b : a,
  );
  if (limitDbw(horizonDeg) === Infinity)
    return { counterpart: rule, ...clear("the horizon is above 5° all round, so No. 21.9 sets no limit") };

  const [reached, open] = [codesOf(countries, "exceeds"), codesOf(countries, "not-assessed")];
  const allowedDb = reached ? 0 : AGREED_EXCESS_DB;
  const overDb = excessDb(horizonDeg, gainDbi);
  const isOver = overDb > 0;
  if (isUnlisted)
    return doubts.weigh(unlimited, [overDb > (open ? 0 : allowedDb) && { kind: "unlisted-band" }]);
  const unit = bandwidthMHz === 1 ? "dB(W/MHz)" : "dB(W/4 kHz)";
  const isLimitedThroughout = listed.some(
    ({ footnotes, regions }) => !footnotes && (!regions || options.region),
  );
  const judgement = {
    counterpart: rule,
    ...atMost(
      powerDbw + gainDbi,
      limitDbw(horizonDeg) + (isOver && overDb <= allowedDb ? allowedDb : 0),
      unit,
    ),
    azimuth_deg: azimuthDeg,
    earth_gain_dbi: gainDbi,
    reason: joinReasons(
      `e.i.r.p. towards a horizon of ${Number(horizonDeg.toFixed(1))}°`,
      isOver && excessWords(overDb, reached),
      isOver &&
        !isLimitedThroughout &&
        `Table 21-3 has this band only for ${listed.map(whereListed).join(", or ")}`,
    ),
  };
  if (judgement.status !== "clear") return judgement;
  if (isOver && open) return { ...judgement, ...dependsOn(open) };
  if (earth.horizon && !actual.horizonGap) return judgement;

  const antenna = envelope(earth, earth.inclinationDeg);
  const mayExceed = actual.main.spokes.some((spoke) =>
    higherHorizonsDeg(spoke).some((higherDeg) => {
      const elevationDeg = Math.max(
        Math.min(higherDeg, HIGHEST_LIMITED_HORIZON_DEG),
        spoke.horizonElevationDeg,
      );
      const { gainDbi } = antenna.closest({ azimuthDeg: spoke.azimuthDeg, elevationDeg });
      return excessDb(elevationDeg, gainDbi) > (open ? 0 : allowedDb);
    }),
  );
  if (mayExceed && actual.horizonGap)
    return { ...judgement, ...notAssessed(gapIn("a higher horizon could get too much", actual.horizonGap)) };
  return doubts.weigh(judgement, [mayExceed && { kind: "unknown-horizon" }]);
}

function excessWords(overDb: number, reached: string): string {
  if (overDb > AGREED_EXCESS_DB)
    return `the excess is more than the ${AGREED_EXCESS_DB} dB that No. 21.11 allows`;
  return reached
    ? `No. 21.11 allows the excess only with the agreement of ${reached}`
    : `No. 21.11 allows its excess of ${overDb.toFixed(1)} dB, since the coordination area reaches no other country`;
}

function whereListed({ regions, footnotes }: ListedBand): string {
  return [regions && `Region ${regions.join(" or ")}`, footnotes && `the countries of ${footnotes}`]
    .filter(Boolean)
    .join(" and ");
}
