import { maskInBandwidth, maskPfdDbwM2, type PfdMask } from "../../itu/pfd-mask.js";
import { worstCompliance } from "../../itu/sf1484/index.js";
import type { Chart, Mark } from "../../output/manifest/chart.js";
import type { ResultWriter } from "../analysis.js";
import { atMost } from "../common/findings.js";
import type { Constellation } from "./constellations.js";
import type { Mask } from "./mask.js";

/** A finding and a chart for each system that gives its own pfd. */
export function writeCompliance(
  constellations: readonly Constellation[],
  mask: Mask,
  out: ResultWriter,
): void {
  const { referenceBandwidthMHz } = mask.pfd;
  const unit = referenceBandwidthMHz === 1 ? "dB(W/(m²·MHz))" : `dB(W/m²) in ${referenceBandwidthMHz} MHz`;
  for (const { name, ownPfd } of constellations) {
    if (!ownPfd) continue;
    const { arrivalDeg, pfdDbwM2, limitDbwM2 } = worstCompliance(ownPfd, mask.pfd);
    const chart: Chart = {
      title: `${name}: pfd against the limit`,
      x: { label: "Angle of arrival (°)", domain: [0, 90] },
      y: { label: `pfd (${unit})` },
      marks: [
        { ...curve(mask.pfd), label: mask.name, tone: "exceeds", dashed: true },
        { ...curve(maskInBandwidth(ownPfd, referenceBandwidthMHz)), label: name, tone: "ink" },
      ],
    };
    out.chart(chart);
    out.finding({
      subject: name,
      counterpart: mask.name,
      // A table that follows the mask exactly must not fail on the last bit of an interpolation.
      ...atMost(Number(pfdDbwM2.toFixed(6)), Number(limitDbwM2.toFixed(6)), unit),
      arrival_deg: arrivalDeg,
      detail: out.detail(`${name}-pfd`, { title: chart.title, panels: [{ kind: "chart", chart }] }),
    });
  }
}

function curve(mask: PfdMask): Omit<Extract<Mark, { draw: "line" | "dots" }>, "tone"> {
  return {
    draw: "line",
    x: [0, ...mask.anglesDeg, 90],
    y: [maskPfdDbwM2(mask, 0), ...mask.pfdsDbwM2, maskPfdDbwM2(mask, 90)],
  };
}
