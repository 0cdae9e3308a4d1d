import { destination } from "../../../geo/geodesic.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import { worstFirst } from "../common/findings.js";
import { BY_MARGIN } from "../common/present/colours.js";
import { about, findingPoints, layers, pathFeature, placeOf, worstLast } from "../common/present/layers.js";

const BEAM_LENGTH_KM = 4;

export function writeLayers(findings: readonly Finding[], out: ResultWriter): void {
  const worstOfEach = (keyOf: (finding: Finding) => string): Finding[] =>
    [...groupBy(findings.toSorted(worstFirst), keyOf).values()].map(([worst]) => ({
      ...worst,
      criterion: worst.counterpart,
    }));
  const aims = worstOfEach((one) => [one.subject, one.azimuth_deg, one.elevation_deg].join());
  const beams = worstLast(aims).flatMap((finding) => {
    const [site, azimuthDeg] = [placeOf(finding), finding.azimuth_deg];
    if (!site || typeof azimuthDeg !== "number") return [];
    const cells = about(finding, ["criterion", "azimuth_deg", "elevation_deg"]);
    return pathFeature(site, destination(site, azimuthDeg, BEAM_LENGTH_KM), cells);
  });
  const stations = worstOfEach(({ subject }) => subject);
  const points = findingPoints(stations, ["criterion", "frequency_mhz"]);
  const draw = layers(out);
  draw.line("beams", "Beam directions, by margin", beams, { colour: BY_MARGIN, size: 2.5, optional: true });
  draw.point("receivers", "Receivers, by least margin", points, {
    colour: BY_MARGIN,
    size: 6,
    label: "subject",
  });
}
