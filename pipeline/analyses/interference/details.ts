import { withinTile, visitTiles } from "../../../geo/path-tiles.js";
import type { Bounds } from "../../../geo/position.js";
import type { Detail, Fact } from "../../output/manifest/detail.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { MergeContext, Task } from "../analysis.js";
import { LOSSES_TABLE } from "../common/present/path-report.js";
import type { Question } from "./explain.js";
import type { Input, Result } from "./index.js";
import type { Rules } from "./options.js";
import type { Breakdown, PathFinding, Tally } from "./tally.js";

export interface DetailPaths {
  readonly ofPath: ReadonlyMap<Finding, string>;
  readonly ofReceiver: ReadonlyMap<string, string>;
}

/** Writes the worst paths' profiles, P.452 terms and budgets, the worst receivers' breakdowns, and their findings. */
export async function writeDetails(
  tally: Tally,
  rules: Rules,
  { out, runTasks }: MergeContext<Input, Result>,
): Promise<DetailPaths> {
  const paths = tally.explained.take();
  const ofPath = new Map<Finding, string>();
  const lossRows: Row[] = [];
  for await (const result of runTasks(paths.map((path) => question(path, rules)))) {
    if (Array.isArray(result)) throw new Error("a batch's result came in answer to a question");
    const { finding } = paths[ofPath.size];
    const { subject, counterpart } = finding;
    const name = `${subject}--${counterpart}`;
    const [detail, profile] = [out.detail(name, result.detail), out.profile(name, result.profile)];
    ofPath.set(finding, detail);
    out.finding({ ...finding, detail });
    lossRows.push(...result.lossRows.map((row) => ({ subject, counterpart, profile, ...row })));
  }
  out.table(LOSSES_TABLE, lossRows);

  const ofReceiver = new Map<string, string>();
  for (const breakdown of tally.brokenDown.take()) {
    const { aggregate } = breakdown;
    const detail = out.detail(aggregate.subject, receiverDetail(breakdown));
    ofReceiver.set(aggregate.subject, detail);
    out.finding({ ...aggregate, detail });
  }
  return { ofPath, ofReceiver };
}

function question({ transmitter, receiver, criterion }: PathFinding, rules: Rules): Task<Question> {
  const reads: Bounds[] = [];
  visitTiles(transmitter, receiver, (cell) => reads.push(withinTile(cell)));
  return { input: { kind: "explain", rules, transmitter, receiver, criterion }, reads };
}

function receiverDetail({ aggregate, row, interferers }: Breakdown): Detail {
  const facts = (lines: readonly (readonly [column: string, label: string, unit?: string])[]): Fact[] =>
    lines.flatMap(([column, label, unit]): Fact[] => {
      const cell = row[column];
      if (typeof cell === "number") return [{ label, value: Number(cell.toFixed(2)), unit }];
      return typeof cell === "string" ? [{ label, value: cell }] : [];
    });
  const sum = facts([
    ["aggregate_i_over_n_db", "Aggregate I/N", "dB"],
    ["computed_i_over_n_db", "From the computed paths", "dB"],
    ["screened_bound_i_over_n_db", "From the screened pairs, at most", "dB"],
    ["threshold_degradation_db", "Threshold degradation", "dB"],
    ["noise_dbw", "Noise", "dBW"],
    ["computed_pairs", "Paths computed"],
    ["screened_pairs", "Pairs screened"],
    ["not_assessed_pairs", "Paths not assessed"],
  ]);
  const wanted = facts([
    ["wanted_transmitter", "From"],
    ["wanted_distance_km", "Hop length", "km"],
    ["wanted_loss_db", "Median path loss", "dB"],
    ["wanted_free_space_loss_db", "Free-space loss", "dB"],
    ["wanted_dbw", "Wanted signal, C", "dBW"],
    ["c_over_n_db", "C/N", "dB"],
    ["c_over_i_db", "C/I", "dB"],
  ]);
  const columns = ["transmitter", "status", "i_over_n_db", "margin_db", "distance_km"];
  const rows = interferers.map((one) => [
    one.counterpart,
    one.status,
    one.value,
    one.margin_db,
    one.distance_km,
  ]);
  return {
    title: `${aggregate.subject}: all interferers`,
    panels: [
      { kind: "facts", title: "Long-term sum", facts: sum },
      ...(rows.length > 0 ? [{ kind: "table", title: "Worst interferers", columns, rows } as const] : []),
      ...(wanted.length > 0 ? [{ kind: "facts", title: "Wanted signal", facts: wanted } as const] : []),
    ],
  };
}
