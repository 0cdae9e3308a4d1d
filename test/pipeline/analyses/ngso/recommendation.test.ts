import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../../../support/cli.js";
import { parseCsv, writeStudy } from "../../../support/study.js";
import { hgtTile } from "../../../support/terrain.js";
import { type Annex1Case, busiestAzimuth, plainExcessesDb } from "./plain.js";

const PLAIN_TOLERANCE_DB = 0.1;

/**
 * The excess over each criterion, through the built command, whose hot loops run several times faster than under the
 * test runner. Each must agree with the plain simulation at its azimuth and phase, and a search must do no worse than the plain one.
 */
async function excessesDb(given: Annex1Case, azimuthDeg?: number) {
  const receiver = {
    id: "R",
    lat: given.lat,
    lon: 0,
    frequency_mhz: 37_500,
    gain_dbi: given.gainDbi,
    pattern: given.pattern,
    noise_figure_db: given.noiseFigureDb,
    azimuth_deg: azimuthDeg,
    elevation_deg: given.elevationDeg,
  };
  const analysis = {
    id: "a",
    type: "ngso",
    constellations: given.systems,
    mask: "sf1484-40ghz",
    inline_receivers: [receiver],
    worst_azimuth: azimuthDeg === undefined,
    polarization_loss_db: given.polarizationLossDb,
    polarization_loss_everywhere: true,
  };
  // Flat terrain spares a second simulation on high ground.
  const tile = `N${given.lat}E000`;
  const files = { [`dem/${tile}.hgt`]: hgtTile(tile, () => 1) };
  const cwd = path.dirname(writeStudy({ name: "SF.1484", terrain: ["dem"], analyses: [analysis] }, files));
  const { code, stderr } = await cli(
    ["run", "study.yaml", "--out", "out", "--until", "assess", "--jobs", "1"],
    { cwd },
  );
  expect(code, stderr).toBe(0);
  const rows = await parseCsv(fs.readFileSync(path.join(cwd, "out/a/findings.csv"), "utf8"));
  const [rival] = plainExcessesDb(given, [azimuthDeg ?? busiestAzimuth(given)]);
  const plain = new Map<string, Record<string, number>>();
  for (const { counterpart: name, margin_db, azimuth_deg, first_node_deg: nodes } of rows) {
    const aim = `${azimuth_deg} ${nodes}`;
    if (!plain.has(aim))
      plain.set(
        aim,
        plainExcessesDb({ ...given, firstNodesDeg: firstNodes(given, nodes) }, [Number(azimuth_deg)])[0],
      );
    const expected = plain.get(aim)![name];
    expect(Math.abs(-Number(margin_db) - expected), name).toBeLessThanOrEqual(PLAIN_TOLERANCE_DB);
    expect(-Number(margin_db), name).toBeGreaterThan(rival[name] - PLAIN_TOLERANCE_DB);
  }
  return Object.fromEntries(rows.map((row) => [row.counterpart, -Number(row.margin_db)]));
}

function firstNodes({ systems }: Annex1Case, cell: string): Record<string, number> {
  const named = systems.length === 1 && cell ? `${systems[0]}=${cell}` : cell;
  return Object.fromEntries([...named.matchAll(/(\S+)=(\S+)/g)].map(([, name, deg]) => [name, Number(deg)]));
}

const exceeded = (found: Record<string, number>) =>
  Object.keys(found)
    .filter((name) => found[name] > 0)
    .sort();

/** How far each excess lies above the text's, which are whole decibels. */
function expectAboveText(found: Record<string, number>, text: Record<string, number>, mostDb: number) {
  for (const [name, excessDb] of Object.entries(text)) {
    expect(found[name] - excessDb, name).toBeGreaterThan(0);
    expect(found[name] - excessDb, name).toBeLessThan(mostDb);
  }
}

describe("SF.1484 Annex 1, over 48 h at each criterion's worst azimuth", () => {
  const at52North: Annex1Case = {
    systems: ["leo-v1"],
    lat: 52,
    gainDbi: 45,
    pattern: "f699",
    noiseFigureDb: 7,
    elevationDeg: 0,
    polarizationLossDb: 0,
  };
  // The text gives no latitude for these. Its figures imply the polarization loss.
  const at45North: Annex1Case = {
    systems: ["leo-v2"],
    lat: 45,
    gainDbi: 44,
    pattern: "f699",
    noiseFigureDb: 8,
    elevationDeg: 30,
    polarizationLossDb: 3,
  };

  it("§4.2.4: LEO V1 meets every criterion at 0°, where two satellites share the beam at worst", async () => {
    const [worst, single] = [await excessesDb(at52North), await excessesDb(at52North, 120)];
    expect(exceeded(worst)).toEqual([]);
    const [pair] = plainExcessesDb(at52North, [121.2]);
    expect(worst.C3).toBeGreaterThan(pair.C3 - PLAIN_TOLERANCE_DB);
    expect(worst.C3 - single.C3).toBeGreaterThan(1.5);
  });

  it("§4.2.4: LEO V1 exceeds C2 and C5 at 10°, and C3 too, on which the text contradicts itself", async () => {
    const found = await excessesDb({ ...at52North, elevationDeg: 10 });
    expect(exceeded(found)).toEqual(["C2", "C3", "C5"]);
    expectAboveText(found, { C2: 5, C5: 8 }, 2.6);
  });

  it("§4.2.1: LEO V2 meets only C1 and C4 at 30°", async () => {
    expect(exceeded(await excessesDb(at45North))).toEqual(["C2", "C3", "C5"]);
  });

  it("§4.2.2: the three systems agree with the text on C1, C2 and C5, and are higher on C3 and C4", async () => {
    const found = await excessesDb({
      ...at45North,
      systems: ["leo-v1", "leo-v2", "leo-v3"],
      pattern: "f1245",
    });
    expect(exceeded(found)).toEqual(["C2", "C3", "C4", "C5"]);
    expectAboveText(found, { C2: 9, C5: 13 }, 1);
    // The text's 5 dB is one satellite on the axis: −105 + 44 − 52.94 − 0.39 − 3 + 135.98 − 13 = 5.65 dB. Here two
    // share the beam, which adds up to 3 dB.
    expectAboveText(found, { C3: 5.65 + 2 }, 1.01);
  });
});
