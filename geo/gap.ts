export type GapKind =
  | "no-terrain"
  | "missing-tile"
  | "void"
  /** The two ends of a path stand together. */
  | "one-site"
  /** The model or the simulation does not reach this case. */
  | "out-of-range"
  | "missing-value"
  | "bad-value";

/** Why there is no answer. Logic reads `kind` and `tiles`; the sentence is only for people. */
export interface Gap {
  readonly kind: GapKind;
  /** "terrain tile N50E015 is missing". */
  readonly gap: string;
  /** The tiles that have no file. */
  readonly tiles?: readonly string[];
}

export function isGap<T>(answer: T | Pick<Gap, "gap">): answer is Pick<Gap, "gap"> {
  return typeof answer === "object" && answer !== null && "gap" in answer && typeof answer.gap === "string";
}

export const NO_TERRAIN: Gap = { kind: "no-terrain", gap: "the study names no terrain" };

const MOST_TILES_NAMED = 10;
const MOST_GAPS_NAMED = 3;

export function missingTilesGap(names: Iterable<string>): Gap {
  const tiles = [...new Set(names)];
  if (tiles.length === 1) return { kind: "missing-tile", gap: `terrain tile ${tiles[0]} is missing`, tiles };
  const shown = Math.min(tiles.length - 1, MOST_TILES_NAMED);
  const rest = shown === tiles.length - 1 ? tiles[shown] : `${tiles.length - shown} more`;
  const gap = `terrain tiles ${tiles.slice(0, shown).join(", ")} and ${rest} are missing`;
  return { kind: "missing-tile", gap, tiles };
}

/** One or more gaps as one, of the first's kind. Each missing tile is named once, and a few of the other causes. */
export function joinGaps(gaps: readonly Gap[]): Gap {
  if (gaps.length === 1) return gaps[0];
  const tiles = [...new Set(gaps.flatMap((gap) => gap.tiles ?? []))].sort();
  const others = [...new Set(gaps.filter((gap) => !gap.tiles).map(({ gap }) => gap))];
  const sentences = [
    ...(tiles.length > 0 ? [missingTilesGap(tiles).gap] : []),
    ...others.slice(0, MOST_GAPS_NAMED),
    ...(others.length > MOST_GAPS_NAMED ? [`and ${others.length - MOST_GAPS_NAMED} more`] : []),
  ];
  return { kind: gaps[0].kind, gap: sentences.join("; "), ...(tiles.length > 0 && { tiles }) };
}

/** A gap as the cause of another: "the horizon cannot be found: …". */
export const gapIn = (what: string, cause: Gap): Gap => ({ ...cause, gap: `${what}: ${cause.gap}` });
