import type { Colouring, Tone } from "../../../output/manifest/layer.js";

export const BY_STATUS = { by: "status" } as const;

/** One colour for a whole layer. */
export const solid = (tone: Tone): Colouring => ({ by: "tone", tone });

const SERIES: readonly Tone[] = ["series-1", "series-2", "series-3", "series-4", "series-5", "series-6"];

/** The colour of the nth of several things that are alike. */
export const seriesTone = (index: number): Tone => SERIES[index % SERIES.length];
