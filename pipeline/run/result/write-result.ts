import path from "node:path";
import type { RunContext, Task, TaskFunction } from "../../analyses/analysis.js";
import { REJECTED_COLUMNS } from "../../ingest/stations/register.js";
import { STATION_COLUMNS, stationRow } from "../../ingest/stations/station-row.js";
import { aliasPath, withOldNames } from "../../ingest/study/aliases.js";
import { writeCsv } from "../../output/csv.js";
import { ExtentBuilder, joinExtents } from "../../output/extent.js";
import { writeFile } from "../../output/file-sink.js";
import { type AnalysisEntry, type Extent, FORMAT_VERSION } from "../../output/manifest/manifest.js";
import type { Manifest, Stage, Table } from "../../output/manifest/manifest.js";
import { listed } from "../notes.js";
import type { PlannedAnalysis, PlannedStudy } from "../plan-study.js";
import type { OnProgress } from "../progress.js";
import type { FileHashes } from "../tasks/file-hashes.js";
import type { TaskRunner } from "../tasks/task-runner.js";
import { TOOL } from "../version.js";
import { AnalysisFolder, reaches } from "./analysis-folder.js";
import { filesUnder, MANIFEST } from "./layout.js";
import { describeInputs } from "./provenance.js";

interface WritingTools {
  readonly runner: TaskRunner;
  readonly hashes: FileHashes;
  readonly until?: Stage;
  readonly onProgress?: OnProgress;
}

/** Goes through the stages, writing a whole result into an empty folder. */
export async function writeResult(
  dir: string,
  planned: PlannedStudy,
  tools: WritingTools,
): Promise<Manifest> {
  const { until = "site" } = tools;
  const { stations, rejected } = planned.register;
  // Loaded now, while this thread would only wait for the tasks.
  const site = reaches(until, "site") ? import("../site.js") : undefined;
  const analyses: AnalysisEntry[] = [];
  if (reaches(until, "profiles")) {
    for (const analysis of planned.analyses) analyses.push(await writeAnalysis(dir, analysis, until, tools));
  }
  const stagesDone: Manifest = {
    format_version: FORMAT_VERSION,
    tool: TOOL,
    name: planned.study.name,
    stage: until,
    extent: studyExtent(planned, analyses),
    stations: { read: stations.length, rejected: rejected.length },
    ...(await describeInputs(planned, tools.hashes, tools.runner.groundFiles)),
    tables: writeRegister(dir, planned),
    analyses,
    files: [],
  };
  const complete = (await (await site)?.addSite(dir, stagesDone, planned)) ?? stagesDone;
  const text = `${JSON.stringify({ ...complete, files: filesUnder(dir) })}\n`;
  writeFile(path.join(dir, MANIFEST), (sink) => sink.write(text));
  return JSON.parse(text) as Manifest;
}

function writeRegister(dir: string, { register }: PlannedStudy): Table[] {
  const tables = [
    {
      name: "stations",
      title: "Stations as understood",
      columns: STATION_COLUMNS,
      rows: register.stations.map(stationRow),
    },
    {
      name: "rejected",
      title: "Rows that could not be used",
      columns: REJECTED_COLUMNS,
      rows: register.rejected.map((row) => ({ ...row })),
    },
  ];
  return tables.map((table) => {
    const file = `${table.name}.csv`;
    return { ...table, path: file, rows: writeCsv(path.join(dir, file), table.columns, table.rows, "exact") };
  });
}

async function writeAnalysis(
  dir: string,
  planned: PlannedAnalysis,
  until: Stage,
  tools: WritingTools,
): Promise<AnalysisEntry> {
  const { type, analysis, options, plan, notes, context } = planned;
  const { aliases = [] } = analysis;
  const out = new AnalysisFolder(dir, options.id, analysis.findingColumns, until, context.doubts);
  const run = <Input, Result>(
    work: TaskFunction<Input, Result>,
    tasks: readonly Task<Input>[],
  ): AsyncIterable<Result> => {
    const task = Object.keys(analysis.tasks).find((name) => analysis.tasks[name] === work);
    if (task === undefined) throw new Error(`${work.name} is not among the tasks of ${type}`);
    const onDone = (done: number): void => tools.onProgress?.(options.id, done, tasks.length);
    return tools.runner.run({ type, task }, tasks, onDone) as AsyncIterable<Result>;
  };
  try {
    const running: RunContext = { ...context, out, run };
    const outcome = await analysis.present(await analysis.judge(plan.scope, running), running);
    for (const finding of context.doubts.standingFindings()) out.finding(finding);
    if (out.missingTiles.size > 0) {
      const tiles = listed([...out.missingTiles].sort(), "tiles");
      notes.warn(
        `Some findings are not assessed for want of terrain (${tiles}). \`isoflux terrain fetch\` downloads it`,
      );
    }
    const noted = [...notes.stationRows()];
    if (noted.length > 0) {
      out.table(
        { name: "notes", title: "Defaults and warnings by station", columns: ["station", "kind", "note"] },
        noted,
      );
    }
    out.finish();
    const assessed = reaches(until, "assess");
    return {
      id: options.id,
      type,
      title: options.title ?? analysis.title,
      verdict: assessed ? out.findings.verdict : null,
      summary: assessed ? outcome.summary : `The run stopped after the ${until} stage, before any verdict.`,
      counts: assessed ? out.findings.counts : { exceeds: 0, "not-assessed": 0, clear: 0 },
      tally: assessed ? outcome.tally : undefined,
      standards: analysis.standards,
      options: withOldNames(options, aliases),
      aliases: aliases.map(aliasPath),
      statistics: outcome.statistics ?? {},
      assumptions: notes.lines("assumption"),
      warnings: notes.lines("warning"),
      doubts: assessed ? context.doubts.entries() : [],
      extent: joinExtents(out.layers.map(({ extent }) => extent)),
      projection: analysis.globe ? "globe" : "flat",
      tables: out.tables,
      layers: out.layers,
      charts: out.charts,
    };
  } finally {
    out.close();
  }
}

function studyExtent({ register }: PlannedStudy, analyses: readonly AnalysisEntry[]): Extent | null {
  const local = joinExtents(
    analyses.filter(({ projection }) => projection === "flat").map(({ extent }) => extent),
  );
  if (local !== null) return local;
  const box = new ExtentBuilder();
  for (const { lat, lon } of register.stations) box.add(lon, lat);
  return box.extent;
}
