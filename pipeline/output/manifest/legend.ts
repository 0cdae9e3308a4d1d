import { formatNumber, isStatus, STATUS_LABELS, STATUSES } from "./format.js";
import type { Colouring, Layer, Scale } from "./layer.js";
import { scaleColours, TONES } from "./palette.js";

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
}

/** What each colour means; a scale's classes run lowest first. A single tone has one entry, labelled `title`. */
export function legendEntries(colouring: Colouring, title = ""): LegendEntry[] {
  switch (colouring.by) {
    case "tone":
      return [{ label: title, colour: TONES[colouring.tone] }];
    case "status":
      return STATUSES.map((status) => ({ label: STATUS_LABELS[status], colour: TONES[status] }));
    case "category":
      return colouring.categories.map(({ label, tone }) => ({ label, colour: TONES[tone] }));
    case "scale":
      return scaleColours(colouring).map((colour, i) => ({ label: classLabel(colouring, i), colour }));
  }
}

/**
 * A margin's colours give a verdict, so a feature that is `not-assessed` takes that colour whatever its margin.
 * The other scales only show a quantity.
 */
export const yieldsToStatus = (colouring: Colouring): boolean =>
  colouring.by === "scale" && colouring.ramp === "margin";

/** The colours that a layer can show besides those of `legendEntries`. */
export function extraEntries(layer: Layer): LegendEntry[] {
  return layer.kind === "vector" && yieldsToStatus(layer.style.colour)
    ? [{ label: STATUS_LABELS["not-assessed"], colour: TONES["not-assessed"] }]
    : [];
}

/** Every colour of a layer, with its meaning. */
export function layerEntries(layer: Layer): LegendEntry[] {
  const colouring = layer.kind === "vector" ? layer.style.colour : layer.colour;
  return [...legendEntries(colouring, layer.title), ...extraEntries(layer)];
}

function classLabel({ breaks, unit }: Scale, index: number): string {
  const [from, to] = [breaks[index - 1], breaks[index]];
  if (breaks.length === 0) return unit;
  if (index === 0) return `below ${formatNumber(to)} ${unit}`;
  if (index === breaks.length) return `${formatNumber(from)} ${unit} or more`;
  return `${formatNumber(from)} to ${formatNumber(to)} ${unit}`;
}

/** The index of a value's class. A value on a break belongs to the class above. */
export function scaleClass({ breaks }: Scale, value: number): number {
  let index = 0;
  while (index < breaks.length && value >= breaks[index]) index++;
  return index;
}

/** The colour of a feature with these properties. */
export function featureColour(
  colouring: Colouring,
  properties: Readonly<Record<string, unknown>> | null,
): string {
  switch (colouring.by) {
    case "tone":
      return TONES[colouring.tone];
    case "status":
      return TONES[isStatus(properties?.status) ? properties.status : "neutral"];
    case "category": {
      const value = properties?.[colouring.property];
      return TONES[colouring.categories.find((category) => category.value === value)?.tone ?? "neutral"];
    }
    case "scale": {
      const value = properties?.[colouring.property];
      const isWithheld = yieldsToStatus(colouring) && properties?.status === "not-assessed";
      if (isWithheld || typeof value !== "number") return TONES["not-assessed"];
      return scaleColours(colouring)[scaleClass(colouring, value)];
    }
  }
}
