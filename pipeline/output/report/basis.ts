import { counted, formatCount } from "../manifest/format.js";
import type { Input, Manifest } from "../manifest/manifest.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Part } from "./analysis-section.js";
import { bullets, sentence } from "./elements.js";
import { readRows } from "./read-rows.js";

const MOST = { inputsOfARole: 150, rejected: 15 };

/** What the study rests on, for whoever checks it: assumptions, unused rows, editions, inputs and the tool. */
export async function basisSection(dir: string, manifest: Manifest, parts: readonly Part[]): Promise<Markup> {
  const { assumptions, tool, stations } = manifest;
  const editions = new Map<string, number[]>();
  for (const { number, entry } of parts)
    for (const text of entry.standards) editions.set(text, [...(editions.get(text) ?? []), number]);
  const texts = [...editions]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([text, numbers]) => `${text} (§${numbers.join(", §")})`);
  return markup`<section class="analysis"><h2>${parts.length + 2}. Basis of the study</h2>
<h3>Assumptions</h3>${bullets(assumptions.map(sentence)) || markup`<p>None beyond those listed with each analysis.</p>`}
<h3>Stations</h3><p class="keep">${counted(stations.read, "station")} read, as listed in <code>stations.csv</code>; ${counted(stations.rejected, "row")} could not be used.</p>
${await rejectedRows(dir, manifest)}
${texts.length > 0 && markup`<h3>Texts applied, with their editions</h3>${bullets(texts)}`}
<h3>Inputs</h3>${inputsTable(manifest.inputs)}
<h3>Tool</h3><p>${tool.name} ${tool.version}, result format ${manifest.format_version}. With the same inputs, this version gives the same figures.</p>
</section>\n`;
}

async function rejectedRows(dir: string, { tables }: Manifest): Promise<Content> {
  const table = tables.find(({ name }) => name === "rejected");
  const rows = table ? await readRows(dir, table, MOST.rejected) : [];
  const items = rows.map(
    ({ file, line, id, reason }) =>
      markup`<code>${`${file}:${line}`}</code> ${id !== undefined && `${id}: `}${sentence(String(reason))}`,
  );
  const rest = (table?.rows ?? 0) - rows.length;
  return [
    bullets(items, "small"),
    rest > 0 &&
      markup`<p class="note">The other ${formatCount(rest)} are in <code>${table?.path}</code>.</p>`,
  ];
}

function inputsTable(inputs: readonly Input[]): Content {
  const seen = new Map<string, number>();
  const shown = inputs.filter(
    ({ role }) => (seen.set(role, (seen.get(role) ?? 0) + 1).get(role) ?? 0) <= MOST.inputsOfARole,
  );
  const rows = shown.map(
    ({ role, path, bytes, sha256 }) =>
      markup`<tr><td class="role">${role}</td><td class="wraps">${path}</td><td class="number">${formatCount(bytes)}</td><td class="hash">${sha256}</td></tr>\n`,
  );
  return markup`<table class="data"><thead><tr><th>Role</th><th>File, from the study's folder</th><th class="number">Bytes</th><th>SHA-256</th></tr></thead><tbody>${rows}</tbody></table>
${shown.length < inputs.length && markup`<p class="note">The other ${formatCount(inputs.length - shown.length)} are in <code>manifest.json</code>.</p>`}`;
}
