import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../../../support/cli.js";
import { noRealData, realData } from "../../../support/data.js";
import { scratch } from "../../../support/scratch.js";

const LB_TOLERANCE = 1e-6;
// ITU's DN column is rounded to six decimals, which moves these columns by more.
const TOLERANCES = { ae: 1e-4, Ldsph: 1e-5, Ld50: 1e-5, Ldp: 1e-5 };

const table = (text: string) =>
  text
    .trim()
    .split(/\s*\n/)
    .map((line) => line.split(","));

describe.skipIf(noRealData)("ITU-R's validation cases for P.452-18, through isoflux loss", () => {
  it("all agree in every column, with the answers removed from the input", async () => {
    const folder = realData("p452-validation/results");
    const files = fs
      .readdirSync(folder)
      .map((name) => table(fs.readFileSync(path.join(folder, name), "utf8")));
    const header = files[0][0];
    const expected = files.flatMap((rows) => rows.slice(1));
    const isInput = (_: string, i: number) => i < 16 || header[i] === "DN" || header[i] === "N0";
    const cases = [header, ...expected].map((row) => row.filter(isInput).join()).join("\n");
    const cwd = scratch({ "cases.csv": cases });

    const { code, stdout, stderr } = await cli(
      ["loss", "cases.csv", "--profiles", realData("p452-validation/profiles")],
      { cwd },
    );
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    const [printed, ...actual] = table(stdout);
    expect(printed).toEqual(header);
    expect(actual).toHaveLength(595);
    const faults = expected.flatMap((row, r) =>
      header.flatMap((name, i) => {
        const agrees =
          row[i] === actual[r][i] || Math.abs(+row[i] - +actual[r][i]) <= (TOLERANCES[name] ?? LB_TOLERANCE);
        return agrees ? [] : [`${row.slice(0, 3)} ${name}: ${actual[r][i]}, expected ${row[i]}`];
      }),
    );
    expect(faults).toEqual([]);
  });
});
