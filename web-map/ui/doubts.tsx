import type { VNode } from "preact";
import { allDoubts, instance, reach, remedy } from "../../pipeline/output/manifest/doubts.js";
import type { AnalysisEntry, DoubtEntry } from "../../pipeline/output/manifest/manifest.js";

function Doubt({ doubt }: { doubt: DoubtEntry }): VNode {
  const { kind, accepted, meaning } = doubt;
  const { words, key } = remedy(doubt);
  return (
    <section class={`doubt ${accepted ? "accepted" : "open"}`} data-doubt={kind}>
      <p class="lead" title={meaning}>
        {accepted ? "Accepted doubt" : "Doubt"} <b>{kind}</b> {reach(doubt)}
      </p>
      <p>{instance(doubt)}</p>
      {!accepted && (
        <p class="muted">
          {words} <code>{key}</code>.
        </p>
      )}
    </section>
  );
}

/** Never folded away, since the verdict cannot be read without them. */
export function Doubts({ entry }: { entry: AnalysisEntry }): VNode {
  return (
    <>
      {allDoubts(entry).map((doubt) => (
        <Doubt doubt={doubt} />
      ))}
    </>
  );
}
