import { isGap } from "../../../geo/gap.js";
import { type Profile } from "../../../geo/ground.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Detail, Fact } from "../../output/manifest/detail.js";
import type { Row } from "../../output/manifest/finding.js";
import type { TaskContext } from "../analysis.js";
import { lossRow, pathPanels } from "../common/present/path-report.js";
import { feederLossDb } from "../common/station-values.js";
import {
  asReceiver,
  asTransmitter,
  couple,
  type Coupling,
  crossPolarDb,
  iOverNDb,
  overlapDb,
} from "./budget.js";
import type { Receiver, Transmitter } from "./budget.js";
import type { Rules } from "./options.js";

/** A second round, for the few pairs that are reported in full. */
export interface Question {
  readonly kind: "explain";
  readonly rules: Rules;
  readonly transmitter: Station;
  readonly receiver: Station;
  /** The index of the criterion that decides the pair. */
  readonly criterion: number;
}

export interface Explanation {
  readonly detail: Detail;
  readonly profile: Profile;
  readonly lossRows: readonly Row[];
}

export async function explain(question: Question, context: TaskContext): Promise<Explanation> {
  const { rules, criterion } = question;
  const tx = asTransmitter(question.transmitter);
  const rx = asReceiver(question.receiver);
  const coupling =
    typeof tx === "string" || typeof rx === "string" ? undefined : await couple(tx, rx, rules, context);
  if (typeof tx === "string" || typeof rx === "string" || !coupling || isGap(coupling)) {
    throw new Error(
      `the path from ${question.transmitter.id} to ${question.receiver.id} was computed once, but not again`,
    );
  }
  const { path, losses } = coupling;
  const [profile, ...terms] = pathPanels(path, losses[criterion]);
  const title = `Budget, ${rules.criteria[criterion].name}`;
  return {
    detail: {
      title: `${tx.station.id} into ${rx.station.id}`,
      panels: [profile, { kind: "facts", title, facts: budget(tx, rx, coupling, question) }, ...terms],
    },
    profile: path.profile,
    lossRows: losses.map((loss) => lossRow(path, loss)),
  };
}

function budget(tx: Transmitter, rx: Receiver, coupling: Coupling, { rules, criterion }: Question): Fact[] {
  const { lossDb, mechanism } = coupling.losses[criterion];
  const { maxIOverNDb, timePercent } = rules.criteria[criterion];
  const ratioDb = iOverNDb(tx, rx, coupling, lossDb, rules);
  const line = (label: string, value: number, unit: string, total?: true): Fact => ({
    label,
    value: Number(value.toFixed(2)),
    unit,
    total,
  });
  return [
    line("E.i.r.p. on boresight", tx.station.eirpDbw, "dBW"),
    line("Transmitting antenna, off boresight", coupling.txGainDbi - tx.antenna.maxGainDbi, "dB"),
    line(`Path loss (${mechanism.replaceAll("-", " ")})`, -lossDb, "dB"),
    line("Receiving antenna's gain", coupling.rxGainDbi, "dBi"),
    line("Receiver's feeder", -feederLossDb(rx.station), "dB"),
    line("Share in the receiver's band", overlapDb(tx, rx), "dB"),
    line("Polarization", -crossPolarDb(tx, rx, rules), "dB"),
    line("Interference, I", ratioDb + rx.noiseDbw, "dBW", true),
    line("Noise, N", rx.noiseDbw, "dBW"),
    line("I/N", ratioDb, "dB", true),
    line(`Criterion at ${timePercent} %`, maxIOverNDb, "dB"),
    line("Margin", maxIOverNDb - ratioDb, "dB", true),
  ];
}
