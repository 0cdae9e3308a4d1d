import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../../../support/cli.js";
import { parseCsv, writeStudy } from "../../../support/study.js";

const TOLERANCE_DB = 1.5;
const PLAIN_TOLERANCE_DB = 0.3;

/** Through the built command, whose hot loops run several times faster than under the test runner. */
async function excessesDb(keys: object, receiver: object) {
  const receivers = [{ id: "R", lon: 0, frequency_mhz: 37_500, ...receiver }];
  const analysis = { id: "a", type: "ngso", mask: "sf1484-40ghz", worst_azimuth: true, receivers, ...keys };
  const cwd = path.dirname(writeStudy({ name: "SF.1484", analyses: [analysis] }));
  const { code, stderr } = await cli(
    ["run", "study.yaml", "--out", "out", "--until", "assess", "--jobs", "1"],
    { cwd },
  );
  expect(code, stderr).toBe(0);
  const rows = await parseCsv(fs.readFileSync(path.join(cwd, "out/a/findings.csv"), "utf8"));
  return Object.fromEntries(rows.map((row) => [row.counterpart, -Number(row.margin_db)]));
}

function expectNear(
  found: Record<string, number>,
  expected: Record<string, number>,
  toleranceDb = TOLERANCE_DB,
) {
  for (const [name, excessDb] of Object.entries(expected)) {
    expect(Math.abs(found[name] - excessDb), `${name} is ${found[name]}`).toBeLessThanOrEqual(toleranceDb);
  }
}

// Decimal figures are from separate simulations of these cases; whole ones are the Recommendation's own.
describe("SF.1484 Annex 1, over 48 h at each criterion's worst azimuth", () => {
  const at52North = { lat: 52, gain_dbi: 45, noise_figure_db: 7 };

  // By a plain simulation of every satellite, every 0.2 s near the horizon, at azimuths 0.4° apart.
  it("§4.2.4: LEO V1 meets every criterion at 0°, where two satellites share the beam at worst", async () => {
    const found = await excessesDb({ constellations: ["leo-v1"] }, { ...at52North, elevation_deg: 0 });
    expectNear(found, { C1: -9.5, C2: -6.8, C3: -10.1, C4: -17.1, C5: -3.0 }, PLAIN_TOLERANCE_DB);
    expectNear(found, { C1: -9.5, C2: -8.0, C5: -4.0 });
  });

  it("§4.2.4: away from those pairs, the rarest peaks at 0° are one satellite's", async () => {
    const keys = { constellations: ["leo-v1"], worst_azimuth: false };
    expectNear(await excessesDb(keys, { ...at52North, azimuth_deg: 120 }), { C3: -11.9, C4: -18.9 });
  });

  it("§4.2.4: LEO V1 exceeds C2 and C5 at 10°", async () => {
    const found = await excessesDb({ constellations: ["leo-v1"] }, { ...at52North, elevation_deg: 10 });
    expectNear(found, { C1: -3.8, C2: 5.9, C3: 2.5, C4: -4.5, C5: 9.9 });
    expect(found.C2).toBeGreaterThan(5);
    expect(found.C5).toBeGreaterThan(8);
  });

  it("§4.2.2: LEO V2 exceeds C2, C3 and C5 at 30°", async () => {
    const found = await excessesDb(
      { constellations: ["leo-v2"], polarization_loss_db: 3, polarization_loss_everywhere: true },
      { lat: 45, gain_dbi: 44, noise_figure_db: 8, elevation_deg: 30 },
    );
    expectNear(found, { C1: -7.9, C2: 9.7, C3: 5.7, C4: -1.3, C5: 13.7 });
    expectNear(found, { C2: 9, C3: 5, C5: 13 });
  });
});
