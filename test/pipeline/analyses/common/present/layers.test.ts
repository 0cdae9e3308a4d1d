import { expect, it } from "vitest";
import { findingPoints, marginStretches } from "../../../../../pipeline/analyses/common/present/layers.js";

it("draws the worst findings last, and none that has no place", () => {
  const findings = [
    ["a", "exceeds", -1],
    ["b", "clear", 5],
    ["c", "exceeds"],
    ["d", "not-assessed", 9],
  ].map(([subject, status, margin_db]) => ({ subject, status, margin_db, lat: 0, lon: 0 }));
  const drawn = findingPoints([...findings, { subject: "e", status: "exceeds" }]);
  expect(drawn.map(({ properties }) => properties.subject)).toEqual(["b", "d", "a", "c"]);
});

it("cuts a border where its class changes, and gives each step the worse of its ends", () => {
  const margins = [15, 12, 0, -0.1, 5, "open", 5, undefined, undefined];
  const line = margins.map((_, i) => ({ lat: 0, lon: i }));
  const samples = margins.map((one) =>
    one === undefined ? one : { marginDb: one === "open" ? undefined : one, properties: {} },
  );
  expect(
    marginStretches(line, samples).map(({ geometry, properties }) => [
      geometry.coordinates[0].at(-1)[0],
      properties.status,
      properties.margin_db,
    ]),
  ).toEqual([
    [1, "clear", 12],
    [2, "clear", 0],
    [4, "exceeds", -0.1],
    [6, "not-assessed", undefined],
    [7, "clear", 5],
  ]);
});
