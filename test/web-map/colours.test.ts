import { expect, it } from "vitest";
import { featureColour } from "../../pipeline/output/manifest/legend.js";
import { TONES } from "../../pipeline/output/manifest/palette.js";
import { ranking } from "../../web-map/map/colours.js";

/** The few operators of MapLibre's expressions that a ranking uses. */
function evaluate(expression, properties) {
  if (!Array.isArray(expression)) return expression;
  const [operator, ...values] = expression.map((part) => evaluate(part, properties));
  const [a, b] = values;
  if (operator === "case") return values.find((_, i) => i % 2 === 1 && values[i - 1]) ?? values.at(-1);
  return {
    get: properties[a] ?? null,
    typeof: typeof a,
    literal: a,
    "==": a === b,
    "!=": a !== b,
    "<": a < b,
  }[operator];
}

const scale = (ramp) => ({ by: "scale", property: "v", unit: "dB", breaks: [-10, 0, 10], ramp });
const categories = [
  { value: 5, label: "5°", tone: "series-1" },
  { value: "b", label: "B", tone: "series-2" },
];

it.each([
  ["status", { by: "status" }, ["other", "clear", "not-assessed", "exceeds"]],
  ["margin", scale("margin"), [10, 0, null, -10, -11]],
  ["level", scale("level"), [null, -11, -10, 0, 10]],
  ["loss", scale("loss"), [null, 10, 0, -10, -11]],
  ["category", { by: "category", property: "v", categories }, ["5", "b", 5]],
  ["tone", { by: "tone", tone: "ink" }, [1]],
])("the map colours by %s as the report does, with the worst on top", (_, colouring, rising) => {
  const { rank, colours } = ranking(colouring);
  rising.forEach((value, place) => {
    const properties = { v: value, status: value };
    expect(evaluate(rank, properties)).toBe(place);
    expect(colours[place]).toBe(featureColour(colouring, properties));
  });
});

it.each([
  ["margin", "not-assessed", true],
  ["margin", "clear", false],
  ["level", "not-assessed", false],
])("on a %s scale, a value that is %s takes the colour of not assessed: %s", (ramp, status, isAmber) => {
  const { rank, colours } = ranking(scale(ramp));
  const properties = { v: 12, status };
  const colour = featureColour(scale(ramp), properties);
  expect(colour === TONES["not-assessed"]).toBe(isAmber);
  expect(colours[evaluate(rank, properties)]).toBe(colour);
});
