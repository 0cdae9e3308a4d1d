import { powerToPfdDb } from "../../itu/radio.js";
import type { Fact, Panel } from "../../output/manifest/detail.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { lossRow, pathPanels } from "../common/present/path-report.js";
import type { Case } from "./assess.js";
import type { Emitter, Probe } from "./emitter.js";

/** Writes a worst point's profile and its "why". Gives the `detail` of its finding, and its row of losses.csv. */
export function explain(
  out: ResultWriter,
  emitter: Emitter,
  { finding, country }: Case,
  probe: Probe,
): { detail: string; row: Row } {
  const { subject, counterpart } = finding;
  const name = `${subject}-${country ? counterpart : "edge"}`;
  const [chart, ...terms] = pathPanels(probe.path, probe.loss);
  const title = `${subject}: the highest pfd ${country ? `in ${country.name}` : "at the edge of the search"}`;
  const detail = out.detail(name, { title, panels: [chart, budget(emitter, probe, finding), ...terms] });
  const profile = out.profile(name, probe.path.profile);
  return { detail, row: { subject, counterpart, profile, ...lossRow(probe.path, probe.loss) } };
}

function budget(
  { source, antenna, bandwidthDb, frequencyGHz }: Emitter,
  { loss, pfd }: Probe,
  finding: Finding,
): Panel {
  const { unit, limit, margin_db: marginDb } = finding;
  const facts: Fact[] = [
    { label: "e.i.r.p. on boresight", value: source.station.eirpDbw, unit: "dBW" },
    { label: "Antenna discrimination", value: loss.request.txGainDbi - antenna.maxGainDbi, unit: "dB" },
    ...(bandwidthDb === 0
      ? []
      : [{ label: "Share in the reference bandwidth", value: bandwidthDb, unit: "dB" }]),
    { label: "Basic transmission loss", value: -loss.lossDb, unit: "dB" },
    { label: "Power to flux density, 4π/λ²", value: powerToPfdDb(frequencyGHz), unit: "dB(1/m²)" },
    { label: `pfd at ${source.receiverHeightM} m above ground`, value: pfd, unit, total: true },
  ];
  if (limit !== undefined) facts.push({ label: "Limit", value: limit, unit });
  if (marginDb !== undefined) facts.push({ label: "Margin", value: marginDb, unit: "dB", total: true });
  return { kind: "facts", title: "Budget", facts };
}
