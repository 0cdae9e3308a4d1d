import { acceptance } from "../manifest/doubts.js";
import { STATUS_LABELS } from "../manifest/format.js";
import type { AnalysisEntry, Status } from "../manifest/manifest.js";
import { type Content, type Markup, markup } from "../markup.js";

/** A status in words and with a sign, so that it survives a black-and-white copy. */
export function badge(status: Status | null): Markup {
  return markup`<span class="badge ${status ?? "none"}">${status === null ? "No verdict" : STATUS_LABELS[status]}</span>`;
}

/** An analysis's verdict, which never stands without what was accepted. */
export function verdictBadge(entry: AnalysisEntry): Markup {
  const accepted = acceptance(entry);
  return markup`${badge(entry.verdict)}${accepted && markup` <small class="acceptance">${accepted}</small>`}`;
}

export function bullets(items: readonly Content[], className = ""): Content {
  return (
    items.length > 0 && markup`<ul class="${className}">${items.map((item) => markup`<li>${item}</li>`)}</ul>`
  );
}

/** A text as a sentence, with its full stop. */
export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}
