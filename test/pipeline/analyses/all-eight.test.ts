import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ANALYSIS_TYPES } from "../../../pipeline/analyses/registry.js";
import { stationsCsv } from "../../support/study.js";
import { ANALYSES, runScene, TILES, X, Y } from "./scene.js";

const whole = await runScene();
const about = (findings, id) =>
  findings.filter(({ subject, counterpart }) => subject === id || counterpart === id);
const isOpen = ({ status }) => status !== "clear";
const each = (found, judge) =>
  Object.fromEntries(Object.entries(found).map(([type, rows]) => [type, judge(rows, type)]));
const all = (value) => Object.fromEntries(ANALYSIS_TYPES.map((type) => [type, value]));

it.each(ANALYSIS_TYPES)("%s has the files of every analysis", (type) => {
  const files = fs.readdirSync(new URL(`../../../pipeline/analyses/${type}`, import.meta.url));
  expect(files).toEqual(
    expect.arrayContaining(
      ["index", "options", "plan", "tasks", "judge", "present"].map((name) => `${name}.ts`),
    ),
  );
});

it("finds X at fault in all eight analyses", () => {
  expect(each(whole, (rows) => about(rows, "X").some(({ status }) => status === "exceeds"))).toEqual(
    all(true),
  );
});

describe("the same deficient rows, in all eight analyses", async () => {
  const SPOILT = { azimuth_deg: "south" };
  const deficient = {
    "no frequency": { frequency_mhz: undefined },
    "no bandwidth, just outside the band": { frequency_mhz: 12_050, bandwidth_mhz: undefined },
    "no height": { height_m: undefined },
    "no gain": { gain_dbi: undefined },
    "no role": { role: undefined },
    "no azimuth": { azimuth_deg: undefined },
    "a spoilt cell": SPOILT,
    "a spoilt position": { lat: "north" },
    "its frequency in GHz": { frequency_mhz: 12 },
    "latitude and longitude swapped": { lat: X.lon, lon: X.lat },
  };
  const harmless = {
    "far out of band": { frequency_mhz: 23_000, bandwidth_mhz: undefined, role: "rx" },
    "spoilt, and out of band": { ...SPOILT, frequency_mhz: 23_000, role: "rx" },
  };
  const rowsOf = (changes) =>
    Object.entries(changes).map(([name, cells], i) => ({
      ...X,
      lon: X.lon - 0.002 * (i + 1),
      ...cells,
      id: `X ${name}`,
    }));
  const quiet = {
    ...X,
    id: "X quiet",
    lat: X.lat + 1e-5,
    antenna_temperature_k: 30,
    receiver_temperature_k: 60,
  };
  const found = await runScene({ rows: [X, Y, quiet, ...rowsOf(deficient)] });
  // Apart, since a row with no frequency may disturb any receiver.
  const calm = await runScene({ rows: [X, Y, ...rowsOf(harmless)] });

  it.each(Object.keys(deficient))("leave a row with %s not clear", (name) => {
    expect(each(found, (rows) => about(rows, `X ${name}`).some(isOpen))).toEqual(all(true));
  });

  const reasons = (name) =>
    each(calm, (rows) =>
      about(rows, `X ${name}`)
        .filter(isOpen)
        .map(({ reason }) => reason),
    );

  it("raise no alarm for a spoilt receiver that is out of band", () => {
    expect(reasons("spoilt, and out of band")).toEqual(all([]));
  });

  it("raise no alarm for a receiver far out of band, in the six that study one band", () => {
    expect(reasons("far out of band")).toEqual({
      ...all([]),
      interference: ["X far out of band has no bandwidth_mhz"],
      "pfd-contour": ["X far out of band only receives"],
    });
  });

  it("take the noise from the temperature columns", () => {
    // 90 K against the 728.4 K of a 4 dB noise figure.
    const quieterDb = 10 * Math.log10((290 * 10 ** 0.4) / 90);
    const marginDb = (type, id) => {
      const rows = about(found[type], id).filter((row) =>
        type === "interference" ? row.counterpart === "Y" : row.margin_db !== "",
      );
      return Math.min(...rows.map((row) => Number(row.long_term_margin_db ?? row.margin_db)));
    };
    for (const type of [
      "interference",
      "inclined-orbit",
      "earth-station",
      "ngso",
      "haps",
      "mobile-earth-stations",
    ])
      expect(marginDb(type, "X") - marginDb(type, "X quiet"), type).toBeCloseTo(quieterDb, 0.7);
  });
});

describe("taking information away never turns exceeds into clear", () => {
  // The id stays, to find the row again. So does a second X, without which the study's `stations` would name nothing.
  const SPARE = { ...X, id: "X spare", lat: 50.95, frequency_mhz: 23_000 };
  const columns = Object.keys(X).filter((column) => column !== "id");
  const changed = (value) =>
    fc
      .tuple(fc.constantFrom(0, 1), fc.subarray(columns, { minLength: 1, maxLength: 2 }), value)
      .map(([at, some, cell]) => ({
        rows: [X, Y, SPARE].map((row, i) =>
          i === at ? { ...row, ...Object.fromEntries(some.map((column) => [column, cell])) } : row,
        ),
      }));
  const shifted = fc
    .tuple(fc.constantFrom(1, 2), fc.nat(columns.length - 1), fc.constantFrom(",,", ""))
    .map(([line, at, separator]) => {
      const lines = stationsCsv([X, Y, SPARE]).replaceAll('"', "").split("\n");
      const cells = lines[line].split(",");
      const cut = Math.max(at, 1) + 1;
      return {
        rows: lines.with(line, cells.slice(0, cut).join() + separator + cells.slice(cut).join()).join("\n"),
      };
    });
  const degrees = (min, max) =>
    fc.integer({ min: 100 * min, max: 100 * max }).map((hundredths) => hundredths / 100);

  it.each([
    ["an emptied cell", changed(fc.constant(undefined)), 10],
    ["a spoilt cell", changed(fc.constantFrom("?", "1e99", "12 furlongs")), 5],
    ["a separator too many or too few", shifted, 3],
    ["a deleted tile", fc.constantFrom(...TILES).map((tile) => ({ tiles: [tile] })), 3],
    [
      "a cut border",
      fc
        .oneof(
          degrees(13, 15.5).map((east) => [12, 48, east, 52]),
          degrees(49.3, 50.5).map((north) => [12, 48, 19, north]),
        )
        .map((czechBox) => ({ czechBox })),
      4,
    ],
  ])("for %s", async (_, loss, numRuns) => {
    const property = fc.asyncProperty(loss, async (scene) => {
      const found = await runScene(scene);
      for (const { id } of ANALYSES) {
        for (const { subject, counterpart } of whole[id].filter(({ status }) => status === "exceeds")) {
          const own = found[id].filter((row) => row.subject === subject && row.counterpart === counterpart);
          // A pair whose station was rejected has no row, and its doubt stands in another.
          const standIns = found[id].filter(
            (row) => row.subject === subject || row.counterpart === counterpart,
          );
          const message = `${id}: ${subject} and ${counterpart}`;
          expect(own.length > 0 ? own.some(isOpen) : standIns.some(isOpen), message).toBe(true);
        }
      }
    });
    await fc.assert(property, { seed: 12, numRuns, endOnFailure: true });
  });
});
