import fs from "node:fs/promises";
import path from "node:path";
import type { Manifest } from "../manifest/manifest.js";
import { type Markup, markup } from "../markup.js";
import { analysisSection, type Part } from "./analysis-section.js";
import { basisSection } from "./basis.js";
import { readWorstFindings } from "./findings.js";
import { frontSection } from "./front.js";
import { Backdrop } from "./map/backdrop.js";
import { styleSheet } from "./style.js";

/** Writes report.html from a finished result: one file with no script, laid out for A4. */
export async function writeReport(dir: string, manifest: Manifest): Promise<void> {
  const parts: Part[] = [];
  for (const [i, entry] of manifest.analyses.entries()) {
    parts.push({ number: i + 2, entry, worst: await readWorstFindings(dir, entry) });
  }
  const backdrop = new Backdrop(dir, manifest);
  const sections: Markup[] = [await frontSection(dir, manifest, parts)];
  for (const part of parts) sections.push(await analysisSection(dir, part, backdrop));
  sections.push(await basisSection(dir, manifest, parts));

  const { name, tool, synthetic } = manifest;
  const footer = `${name.slice(0, 80)} · ${tool.name} ${tool.version}${synthetic ? " · SYNTHETIC DATA" : ""}`;
  const page = markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>${name}: coordination report</title><style>${styleSheet(footer)}</style></head>
<body>${sections}${backdrop.definitions()}</body></html>
`;
  await fs.writeFile(path.join(dir, "report.html"), page.text);
}
