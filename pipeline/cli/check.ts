import { Command } from "commander";
import { type PlannedAnalysis, type PlannedStudy, planStudy } from "../run/plan-study.js";
import { inputWarnings } from "../run/result/provenance.js";
import type { Overrides } from "../run/study/sources.js";
import { distinctBoxes } from "../../geo/bounds.js";
import { printable } from "./exit.js";
import { withInputFlags } from "./study-flags.js";

const REJECTED_SHOWN = 10;

export function command(): Command {
  const check = new Command("check")
    .description("Check a study's inputs, its terrain coverage and the size of the job, without running it")
    .argument("<study>", "the study's YAML file");
  return withInputFlags(check)
    .addHelpText("after", "\nExample:\n  isoflux check study.yaml --terrain dem/")
    .action(action);
}

async function action(file: string, flags: Overrides): Promise<void> {
  const planned = await planStudy(file, flags);
  const { study, register, analyses } = planned;
  const lines = [
    `${study.name}: the study is valid`,
    `  stations: ${register.stations.length} read, ${register.rejected.length} rejected`,
    ...register.rejected.slice(0, REJECTED_SHOWN).map((row) => `    ${row.file}:${row.line}: ${row.reason}`),
  ];
  for (const analysis of analyses) {
    const { options, type, plan } = analysis;
    lines.push(
      `  ${options.id} (${type}): ${plan.size}${plan.tasks.length > 0 ? `; ${plan.tasks.length} tasks` : ""}`,
      `    ${await coverage(planned, analysis)}`,
    );
  }
  const own = analyses.flatMap(({ options, notes }) =>
    notes.lines("warning").map((text) => `${options.id}: ${text}`),
  );
  for (const text of [...(await inputWarnings(planned)), ...own])
    process.stderr.write(`warning: ${printable(text)}\n`);
  process.stdout.write(`${printable(lines.join("\n"))}\n`);
}

async function coverage({ ground }: PlannedStudy, { terrainBounds }: PlannedAnalysis): Promise<string> {
  if (terrainBounds.length === 0) return "terrain: not needed";
  if (!ground.hasTerrain)
    return "terrain: none given, so the ground is at sea level and what needs a profile is not assessed";
  const missing = await ground.missingTiles(distinctBoxes(terrainBounds));
  if (missing.length === 0) return "terrain: covered";
  return `terrain: missing ${missing.join(", ")} (\`isoflux terrain fetch\` downloads them)`;
}
