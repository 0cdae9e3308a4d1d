import { openDoubts } from "../manifest/doubts.js";
import { counted, formatCell, formatCount, STATUSES } from "../manifest/format.js";
import type { Manifest } from "../manifest/manifest.js";
import { type Content, type Markup, markup } from "../markup.js";
import { administrations } from "./administrations.js";
import type { Part } from "./analysis-section.js";
import { acceptedList, doubtInBrief } from "./doubts.js";
import { badge, bullets, sentence, verdictBadge } from "./elements.js";

/** What a reader needs first: the verdict, its doubts, and whom it concerns. */
export async function frontSection(dir: string, manifest: Manifest, parts: readonly Part[]): Promise<Markup> {
  const { name, synthetic, tool } = manifest;
  return markup`<header><p class="kind">Coordination report</p><h1>${name}</h1>
<p class="note">${counted(parts.length, "analysis", "analyses")} · ${counted(manifest.stations.read, "station")} · computed with ${tool.name} ${tool.version}</p></header>
<h2>1. Verdict</h2>${overall(parts)}${acceptedList(parts)}
${synthetic && markup`<p class="synthetic">${manifest.warnings.find(isOnSynthetic) ?? "Synthetic data: not fit for a filing."}</p>`}
${parts.length > 0 && verdictTable(parts)}
<h3>Warnings</h3>${warnings(manifest, parts)}
<h3>Affected administrations</h3>${await administrations(dir, parts)}\n`;
}

const isOnSynthetic = (warning: string): boolean => warning.startsWith("Synthetic");

function overall(parts: readonly Part[]): Markup {
  const [exceeding, open, clear] = STATUSES.map(
    (status) => parts.filter(({ entry }) => entry.verdict === status).length,
  );
  const verdict = exceeding > 0 ? "exceeds" : open > 0 ? "not-assessed" : clear > 0 ? "clear" : null;
  const among = (count: number): string =>
    parts.length === 1
      ? ""
      : count === parts.length
        ? " in every analysis"
        : ` in ${count} of the ${parts.length} analyses`;
  const gaps = parts.reduce((sum, { entry }) => sum + entry.counts["not-assessed"], 0);
  const text = [
    exceeding > 0 && `A limit is exceeded${among(exceeding)}${largestExcess(parts)}.`,
    verdict === "not-assessed" && "No limit is exceeded where it could be checked.",
    verdict === "clear" &&
      `No limit is exceeded${clear < parts.length ? " in the analyses that have findings" : ""}, within the distances searched.`,
    verdict === null && "Nothing was judged against a limit.",
    gaps > 0 && `${counted(gaps, "finding")} could not be assessed.`,
  ];
  return markup`<p class="verdict ${verdict ?? "none"}">${badge(verdict)} <span>${text.filter(Boolean).join(" ")}</span></p>`;
}

function largestExcess(parts: readonly Part[]): string {
  const cases = parts.flatMap(({ number, worst }) =>
    worst.rows.map((row) => ({ number, row, excessDb: -Number(row.margin_db ?? 0) })),
  );
  const [largest] = cases
    .filter(({ row, excessDb }) => row.status === "exceeds" && excessDb > 0)
    .sort((a, b) => b.excessDb - a.excessDb);
  return largest
    ? `, by up to ${formatCell(largest.excessDb, "margin_db")} dB (${largest.row.subject}, §${largest.number})`
    : "";
}

function verdictTable(parts: readonly Part[]): Markup {
  const rows = parts.map(({ number, entry, worst }) => {
    // A row that exceeds by rule has no margin, and while any is not assessed no positive margin is the worst.
    const marginDb = worst.rows.find(
      (row) => row.status === entry.verdict && row.status !== "not-assessed" && row.margin_db !== undefined,
    )?.margin_db;
    const counts = STATUSES.map(
      (status) => markup`<td class="number">${formatCount((entry.tally ?? entry).counts[status])}</td>`,
    );
    return markup`<tr class="has-reason"><td class="wraps"><a href="#analysis-${entry.id}">${number}. ${entry.title}</a></td><td>${verdictBadge(entry)}</td>${counts}<td class="number">${formatCell(marginDb, "margin_db") || "–"}</td></tr>
<tr class="reason"><td colspan="6">${entry.summary}${openDoubts(entry).map(doubtInBrief)}</td></tr>`;
  });
  return markup`<table class="data verdicts"><thead><tr><th>Analysis</th><th>Verdict</th><th class="number">Exceed</th><th class="number">Not assessed</th><th class="number">Clear</th><th class="number">Worst margin<small>dB</small></th></tr></thead><tbody>${rows}</tbody></table>`;
}

function warnings({ warnings: ofStudy, assumptions, synthetic }: Manifest, parts: readonly Part[]): Content {
  const sections = new Map<string, number[]>();
  for (const { number, entry } of parts)
    for (const text of entry.warnings) sections.set(text, [...(sections.get(text) ?? []), number]);
  const assumed = assumptions.length + parts.reduce((sum, { entry }) => sum + entry.assumptions.length, 0);
  const items = [
    ...ofStudy.filter((text) => !synthetic || text !== ofStudy.find(isOnSynthetic)).map(sentence),
    ...[...sections].map(([text, numbers]) => markup`<b>§${numbers.join(", §")}</b> ${sentence(text)}`),
    ...(assumed > 0
      ? [
          `The results rest on ${counted(assumed, "assumption")}, listed with each analysis and in §${parts.length + 2}.`,
        ]
      : []),
  ];
  return bullets(items, "warnings") || markup`<p>None.</p>`;
}
