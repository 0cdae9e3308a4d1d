import type { Finding } from "../../../output/manifest/finding.js";
import type { DoubtEntry } from "../../../output/manifest/manifest.js";
import { groupBy } from "../batches.js";
import { type Judgement, joinReasons } from "../findings.js";
import { type Doubt, DOUBT_KINDS, type DoubtKind, KINDS, sayDoubt } from "./kinds.js";
import type { PositionDoubt } from "./misplaced-ground.js";

const CASES_SAID = 3;

/** Weighs one analysis's findings against their doubts, and keeps the account for the manifest. */
export class Doubts {
  private readonly examples = new Map<DoubtKind, Set<string>>();
  private readonly counts = new Map<string, number>();
  private standing: readonly PositionDoubt[] = [];

  constructor(private readonly accepted: readonly DoubtKind[] = []) {}

  accepts(kind: DoubtKind): boolean {
    return this.accepted.includes(kind);
  }

  /** Sets the doubts about what the whole analysis rests on. They touch every judgement that has a value. */
  stand(doubts: readonly PositionDoubt[]): void {
    this.standing = doubts;
  }

  /** Each has a row as well, since a finding with no value, such as "beyond the horizon", may rest on the ground too. */
  standingFindings(): Finding[] {
    return this.standing.map((doubt) => ({ subject: doubt.id, counterpart: "all", ...this.alone(doubt) }));
  }

  /**
   * A clear judgement that a doubt touches becomes `not-assessed`, and keeps its value and margin. Any other is
   * returned as it is. Give all of a finding's doubts in one call.
   */
  weigh<J extends Judgement>(judgement: J, own: readonly (Doubt | undefined | false)[]): J {
    if (judgement.status !== "clear") return judgement;
    const doubts =
      judgement.value === undefined || this.standing.length === 0 ? own : [...own, ...this.standing];
    if (!doubts.some(Boolean)) return judgement;
    const kinds = [
      ...groupBy(
        doubts.filter((doubt) => !!doubt),
        ({ kind }) => kind,
      ),
    ].map(([kind, cases]) => ({
      kind,
      said: this.say(kind, cases),
      isAccepted: this.accepts(kind),
      tiles: cases.flatMap((one) => (one.kind === "ground-height" ? (one.cause.tiles ?? []) : [])),
    }));
    const [open, accepted] = [false, true].map((flag) =>
      kinds.filter(({ isAccepted }) => isAccepted === flag),
    );
    const names = (some: typeof kinds): string | undefined =>
      some.map(({ kind }) => kind).join(" ") || undefined;
    return {
      ...judgement,
      status: open.length > 0 ? "not-assessed" : "clear",
      reason: joinReasons(
        ...open.map(({ kind, said }) => `${said}: ${KINDS[kind].fix}`),
        ...accepted.map(({ said }) => `accepted: ${said}`),
        judgement.reason && (open.length > 0 ? `otherwise clear: ${judgement.reason}` : judgement.reason),
      ),
      doubts: names(open),
      accepted: names(accepted),
      missing_tiles: [...new Set(open.flatMap(({ tiles }) => tiles))].join(" ") || undefined,
    };
  }

  /** For the row of a doubt that touches no other finding. */
  alone(...doubts: readonly Doubt[]): Judgement {
    return this.weigh({ status: "clear" }, doubts);
  }

  /** Called for each finding that is written, since not every judgement becomes one. */
  count({ doubts, accepted }: Finding): void {
    if (doubts === undefined && accepted === undefined) return;
    for (const kind of [doubts, accepted].join(" ").split(" "))
      this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  entries(): DoubtEntry[] {
    return DOUBT_KINDS.filter((kind) => this.counts.has(kind) || this.accepts(kind)).map((kind) => ({
      kind,
      accepted: this.accepts(kind),
      findings: this.counts.get(kind) ?? 0,
      meaning: KINDS[kind].meaning,
      examples: [...(this.examples.get(kind) ?? [])],
      fix: KINDS[kind].fix,
    }));
  }

  private say(kind: DoubtKind, cases: readonly Doubt[]): string {
    const all = [...new Set(cases.map(sayDoubt))];
    const examples = this.examples.get(kind) ?? new Set();
    for (const text of all) if (examples.size < CASES_SAID) examples.add(text);
    this.examples.set(kind, examples);
    const more = all.length > CASES_SAID ? [`${all.length - CASES_SAID} more like them`] : [];
    return [...all.slice(0, CASES_SAID), ...more].join(", and ");
  }
}
