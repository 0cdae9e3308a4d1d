import { ZONE } from "../../../geo/ground.js";
import { P452_LIMITS, type TerrainProfile } from "../../itu/p452/index.js";
import { withinLimit } from "../../itu/p452/limits.js";
import { InputError } from "../input-error.js";
import { readTable } from "../table/read-table.js";
import type { TableRow } from "../table/table.js";
import { isEmpty, isNumber, numberIn, shown } from "./cells.js";

const ZONES = new Map<string, number>([
  ["A1", ZONE.A1],
  ["A2", ZONE.A2],
  ["B", ZONE.B],
  ["1", ZONE.A1],
  ["2", ZONE.A2],
  ["3", ZONE.B],
]);

export async function readProfile(file: string): Promise<TerrainProfile> {
  return parseProfile((await readTable(file)).rows, file);
}

/** ITU's layout: distance in km, height, cover height, and the zone as a name, a number or both. The header is optional. */
export function parseProfile(all: readonly TableRow[], file: string): TerrainProfile {
  const rows = all.length > 0 && !all[0].cells.some(isNumber) ? all.slice(1) : all;
  if (rows.length < 4) {
    throw new InputError(`the profile has ${rows.length} points`, "give at least 4, as P.452 needs", {
      file,
    });
  }
  const [distancesKm, heightsM, coverM] = [0, 1, 2].map(() => new Float64Array(rows.length));
  const zones = new Uint8Array(rows.length);
  rows.forEach((row, i) => {
    const { line, cells } = row;
    const place = { file, line, field: "d (km)" };
    distancesKm[i] = numberIn(cells[0], [0, P452_LIMITS.distanceKm[1]], place);
    if (i === 0 ? distancesKm[0] !== 0 : distancesKm[i] < distancesKm[i - 1] + 1e-9) {
      const expected = i === 0 ? "0" : `more than ${distancesKm[i - 1]}`;
      throw new InputError(
        `found ${distancesKm[i]}; expected ${expected}`,
        "list the points from the transmitter on",
        place,
      );
    }
    heightsM[i] = numberIn(cells[1], [-1000, 10_000], { file, line, field: "h (m)" });
    coverM[i] = numberIn(cells[2], [0, 1000], { file, line, field: "ground cover height (m)" });
    zones[i] = zoneOf(row, file);
  });
  const lengthKm = distancesKm[rows.length - 1];
  if (!withinLimit(lengthKm, P452_LIMITS.distanceKm)) {
    throw new InputError(
      `the path is ${lengthKm} km long`,
      "P.452 needs at least 10 m between the antennas",
      { file },
    );
  }
  return { distancesKm, heightsM, zones, coverM: coverM.some((height) => height > 0) ? coverM : undefined };
}

function zoneOf({ line, cells }: TableRow, file: string): number {
  const given = cells.slice(3, 5).filter((cell) => !isEmpty(cell));
  const codes = given.map((cell) => ZONES.get(String(cell).toUpperCase()));
  if (codes[0] !== undefined && codes[0] === codes.at(-1)) return codes[0];
  throw new InputError(
    `found ${given.map(shown).join(" and ") || "nothing"}; expected one zone`,
    "use A1 or 1 for coastal land, A2 or 2 for inland, B or 3 for sea",
    { file, line, field: "zone" },
  );
}
