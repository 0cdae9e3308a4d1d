import type { Colouring, Scale, Tone } from "../../../output/manifest/layer.js";

export const BY_STATUS = { by: "status" } as const;

/** One colour for a whole layer. */
export const solid = (tone: Tone): Colouring => ({ by: "tone", tone });

const SERIES: readonly Tone[] = ["series-1", "series-2", "series-3", "series-4", "series-5", "series-6"];

/** The colour of the nth of several things that are alike. */
export const seriesTone = (index: number): Tone => SERIES[index % SERIES.length];

/** By a property that takes a few values, each in a colour of its own. `first` is where in the series they start. */
export function byCategory<T extends string | number>(
  property: string,
  values: readonly T[],
  label: (value: T) => string,
  first = 0,
): Colouring {
  const categories = values.map((value, i) => ({ value, label: label(value), tone: seriesTone(first + i) }));
  return { by: "category", property, categories };
}

export const BY_MARGIN: Scale = {
  by: "scale",
  property: "margin_db",
  unit: "dB",
  breaks: [-20, -10, 0, 10, 20],
  ramp: "margin",
};

export function byLevel(
  property: string,
  unit: string,
  breaks: readonly number[],
  ramp: Scale["ramp"] = "level",
): Scale {
  return { by: "scale", property, unit, breaks, ramp };
}
