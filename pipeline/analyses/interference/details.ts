import { isGap } from "../../../geo/gap.js";
import { tilesCrossed } from "../../../geo/path-tiles.js";

import type { Detail, Panel } from "../../output/manifest/detail.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { RunContext, Task } from "../analysis.js";
import { factsPanel, tablePanel } from "../common/present/panels.js";
import { PathReports } from "../common/present/path-report.js";
import { asInterferer, asVictim, type Coupling, iOverNDb, polarizationDb } from "./budget.js";
import type { Judged, JudgedPath, JudgedReceiver } from "./judge.js";
import type { Rules } from "./options.js";
import { rejectionDb } from "./spectrum.js";
import { receiverRow } from "./tables.js";
import { type PathInput, tasks } from "./tasks.js";

/** Writes the worst paths and receivers with their details. Returns the path of each such finding's detail. */
export async function writeDetails(judged: Judged, { out, run }: RunContext): Promise<Map<Finding, string>> {
  const { rules } = judged.scope;
  const details = new Map<Finding, string>();
  const write = (finding: Finding, name: string, detail: Detail): void => {
    details.set(finding, out.detail(name, detail));
    out.finding({ ...finding, detail: details.get(finding) });
  };
  const paths = judged.detailedPaths.take();
  const reports = new PathReports(out);
  for await (const coupling of run(
    tasks.reportPath,
    paths.map((path) => pathTask(path, rules)),
  )) {
    const path = paths[details.size];
    const { finding, criterion } = path;
    const name = `${finding.subject}--${finding.counterpart}`;
    const losses = [coupling.losses[criterion], ...coupling.losses.toSpliced(criterion, 1)];
    const panels = reports.add(
      name,
      finding,
      { path: coupling.path, losses },
      budgetPanels(path, coupling, rules),
    );
    write(finding, name, { title: `${finding.counterpart} into ${finding.subject}`, panels });
  }
  reports.writeLosses();
  for (const one of judged.detailedReceivers.take())
    write(one.aggregate, one.receiver.id, receiverDetail(one, one.interferers, rules));
  return details;
}

function pathTask({ transmitter, receiver }: JudgedPath, rules: Rules): Task<PathInput> {
  return { input: { rules, transmitter, receiver }, reads: tilesCrossed(transmitter, [receiver]) };
}

function budgetPanels(
  { transmitter, receiver, criterion }: JudgedPath,
  coupling: Coupling,
  rules: Rules,
): Panel[] {
  const [tx, rx] = [asInterferer(transmitter, rules), asVictim(receiver, rules)];
  if (isGap(tx) || isGap(rx)) return [];
  const { lossDb, mechanism } = coupling.losses[criterion];
  const { name, maxIOverNDb, timePercent } = rules.criteria[criterion];
  const ratioDb = iOverNDb(tx, rx, coupling, lossDb, rules);
  return [
    factsPanel(`Budget, ${name}`, [
      ["E.i.r.p. on boresight", tx.station.eirpDbw, "dBW"],
      ["Transmitting antenna, off boresight", coupling.txGains.coDbi - tx.antenna.maxGainDbi, "dB"],
      [`Path loss (${mechanism.replaceAll("-", " ")})`, -lossDb, "dB"],
      ["Receiving antenna's gain", coupling.rxGains.coDbi, "dBi"],
      ["Receiver's feeder", -rx.feederLossDb, "dB"],
      [
        rules.spectrum === "masks" ? "Rejection by the filter" : "Share in the receiver's band",
        -rejectionDb(tx.channel, rx.channel),
        "dB",
      ],
      ["Polarization", polarizationDb(tx, rx, coupling, rules), "dB"],
      ["Interference, I", ratioDb + rx.noiseDbw, "dBW", "total"],
      ["Noise, N", rx.noiseDbw, "dBW"],
      ["I/N", ratioDb, "dB", "total"],
      [`Criterion at ${timePercent} %`, maxIOverNDb, "dB"],
      ["Margin", maxIOverNDb - ratioDb, "dB", "total"],
    ]),
  ];
}

function receiverDetail(judged: JudgedReceiver, interferers: readonly Finding[], rules: Rules): Detail {
  const row = receiverRow(judged, rules);
  const sum = factsPanel("Long-term sum", [
    ["Aggregate I/N", row.aggregate_i_over_n_db, "dB"],
    ["From the computed paths", row.computed_i_over_n_db, "dB"],
    ["From the screened pairs, at most", row.screened_bound_i_over_n_db, "dB"],
    ["Threshold degradation", row.threshold_degradation_db, "dB"],
    ["Noise", row.noise_dbw, "dBW"],
    ["Paths computed", row.computed_pairs],
    ["Pairs screened", row.screened_pairs],
    ["Paths not assessed", row.not_assessed_pairs],
  ]);
  const wanted = factsPanel("Wanted signal", [
    ["From", row.wanted_transmitter],
    ["Hop length", row.wanted_distance_km, "km"],
    ["Median path loss", row.wanted_loss_db, "dB"],
    ["Free-space loss", row.wanted_free_space_loss_db, "dB"],
    ["Wanted signal, C", row.wanted_dbw, "dBW"],
    ["C/N", row.c_over_n_db, "dB"],
    ["C/I", row.c_over_i_db, "dB"],
  ]);
  const rows = interferers.map((one) => ({ ...one, transmitter: one.counterpart, i_over_n_db: one.value }));
  const worst = tablePanel(
    "Worst interferers",
    ["transmitter", "status", "i_over_n_db", "margin_db", "distance_km"],
    rows,
  );
  return {
    title: `${judged.receiver.id}: all interferers`,
    panels: [sum, ...(rows.length > 0 ? [worst] : []), ...(judged.farEnd ? [wanted] : [])],
  };
}
