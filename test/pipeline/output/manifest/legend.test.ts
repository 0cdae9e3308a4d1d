import { expect, it } from "vitest";
import { featureColour, legendEntries } from "../../../../pipeline/output/manifest/legend.js";
import { TONES } from "../../../../pipeline/output/manifest/palette.js";

const margin = {
  by: "scale",
  property: "margin_db",
  unit: "dB",
  breaks: [-10, 0, 10],
  ramp: "margin",
} as const;

it("labels each class of a scale with its unit", () => {
  const labels = legendEntries(margin).map(({ label }) => label);
  expect(labels).toEqual(["below −10 dB", "−10 to 0 dB", "0 to 10 dB", "10 dB or more"]);
});

it("colours a negative margin red, and a margin of zero blue like the class above", () => {
  const isRed = (colour: string) => parseInt(colour.slice(1, 3), 16) > parseInt(colour.slice(5), 16);
  const colours = [-30, -0.001, 0, 30].map((margin_db) => featureColour(margin, { margin_db }));
  expect(colours.map(isRed)).toEqual([true, true, false, false]);
  expect(colours).toEqual(legendEntries(margin).map(({ colour }) => colour));
});

it("never colours a feature without a value or a status as clear", () => {
  expect(featureColour(margin, { margin_db: null })).toBe(TONES["not-assessed"]);
  expect(featureColour({ by: "status" }, null)).toBe(TONES.neutral);
});
