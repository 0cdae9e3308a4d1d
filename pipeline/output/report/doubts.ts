import { acceptedDoubts, allDoubts, explanation, instance, reach, remedy } from "../manifest/doubts.js";
import type { AnalysisEntry, DoubtEntry } from "../manifest/manifest.js";
import { type Content, type Markup, markup } from "../markup.js";
import { bullets, sentence } from "./elements.js";

/** Each accepted kind once, so that the list fits the first page however many analyses there are. */
export function acceptedList(parts: readonly { number: number; entry: AnalysisEntry }[]): Content {
  const kinds = new Map<string, { meaning: string; findings: number; sections: number[] }>();
  for (const { number, entry } of parts) {
    for (const { kind, meaning, findings } of acceptedDoubts(entry)) {
      const { findings: earlier = 0, sections = [] } = kinds.get(kind) ?? {};
      kinds.set(kind, { meaning, findings: earlier + findings, sections: [...sections, number] });
    }
  }
  if (kinds.size === 0) return undefined;
  const items = [...kinds].map(
    ([kind, all]) => markup`<b>${kind}</b> (§${all.sections.join(", §")}) ${reach(all)}. ${explanation(all)}`,
  );
  const [these, them] = kinds.size === 1 ? ["this doubt", "it"] : ["these doubts", "them"];
  return markup`<div class="accepted"><p><b>The study accepts ${these}.</b> Its author answers for ${them}, and the findings were judged without ${them}.</p>${bullets(items)}</div>`;
}

/** An open kind, under its verdict on the front. */
export function doubtInBrief(doubt: DoubtEntry): Markup {
  return markup`<p class="doubt">Doubt <b>${doubt.kind}</b> ${reach(doubt)}: ${instance(doubt)} ${waysOut(doubt)}</p>`;
}

/** Every kind of an analysis, with its meaning and its first cases. */
export function doubtsInFull(entry: AnalysisEntry): Content {
  const blocks = allDoubts(entry).map((doubt) => {
    const { kind, accepted, findings, examples } = doubt;
    return markup`<div class="${accepted ? "accepted" : "doubts"}"><p>${accepted ? "Accepted doubt" : "Doubt"} <b>${kind}</b> ${reach(doubt)}. ${explanation(doubt)}</p>
${findings > 0 && bullets(examples.map(sentence))}${!accepted && markup`<p>${waysOut(doubt)}</p>`}</div>`;
  });
  return blocks.length > 0 && markup`<h3>Doubts</h3>${blocks}`;
}

function waysOut(doubt: DoubtEntry): Markup {
  const { words, key } = remedy(doubt);
  return markup`${words} <code>${key}</code>.`;
}
