import { z } from "zod";
import { InputError } from "../../../ingest/input-error.js";
import { nearest } from "../../../ingest/nearest.js";
import type { Station } from "../../../ingest/stations/station.js";
import type { TableCell } from "../../../ingest/table/table.js";
import type { PlanContext } from "../../analysis.js";
import type { HorizonPoint } from "../paths/skyline.js";

const elevation = z.number().min(-10).max(89);

const horizonRow = z.strictObject({
  azimuth_deg: z.number().min(0).max(360).describe("Clockwise from north."),
  elevation_deg: elevation.describe("The horizon's elevation on that azimuth."),
  distance_km: z.number().positive().optional().describe("The horizon's distance; 0.5 km if unknown."),
});
type HorizonRow = z.infer<typeof horizonRow>;

const COLUMNS = ["azimuth_deg", "elevation_deg", "distance_km"] as const;

/** `terrain`, a file, one elevation for every azimuth, or rows. */
export const horizonOption = z.union([z.string().min(1), elevation, z.array(horizonRow).min(1)]);
export type HorizonOption = z.infer<typeof horizonOption>;

/** `horizon`, where it is for the register's stations: one for all, or one under each station's id. */
export const horizonsOption = z.union([horizonOption, z.record(z.string(), horizonOption)]);

export const HORIZON_FORMS =
  "terrain; one elevation in degrees; rows of azimuth_deg, elevation_deg and distance_km; or a CSV file of them";

export const horizonRange = z
  .number()
  .min(1)
  .max(300)
  .default(50)
  .describe("How far the terrain is searched for the horizon.");

/** Gives each station's horizon, or nothing for a station that the study gives none. */
export async function readHorizons(
  option: z.infer<typeof horizonsOption> | undefined,
  context: PlanContext,
): Promise<(station: Station) => HorizonPoint[] | "terrain" | undefined> {
  if (typeof option !== "object" || Array.isArray(option)) {
    const shared = option === undefined ? undefined : await readHorizon(option, "horizon", context);
    return () => shared;
  }
  const ids = new Set(context.register.map((station) => station.id));
  const horizons = new Map<string, HorizonPoint[] | "terrain">();
  for (const [id, own] of Object.entries(option)) {
    const field = `horizon.${id}`;
    if (!ids.has(id)) {
      const guess = nearest(id, [...ids]);
      throw new InputError(
        `no station has the id "${id}"`,
        guess ? `use ${guess}, or remove it` : "remove it",
        { field },
      );
    }
    horizons.set(id, await readHorizon(own, field, context));
  }
  return (station) => horizons.get(station.id);
}

/** The table that a study gives under `field`, by rising azimuth, or "terrain" once the study is known to have some. */
export async function readHorizon(
  option: HorizonOption,
  field: string,
  context: PlanContext,
): Promise<HorizonPoint[] | "terrain"> {
  if (option === "terrain") {
    if (context.ground.hasTerrain) return option;
    throw new InputError("the study has no terrain", "add terrain, or give the horizon as a table", {
      field,
    });
  }
  if (typeof option === "number") return [{ azimuthDeg: 0, elevationDeg: option }];
  const rows =
    typeof option === "string"
      ? await readHorizonFile(await context.inputFile(option, "horizon"), option)
      : option;
  const points = new Map<number, HorizonPoint>();
  for (const row of rows) {
    const azimuthDeg = row.azimuth_deg % 360;
    if ((points.get(azimuthDeg)?.elevationDeg ?? row.elevation_deg) !== row.elevation_deg) {
      throw new InputError(`azimuth ${azimuthDeg}° has two different elevations`, "keep one", { field });
    }
    points.set(azimuthDeg, { azimuthDeg, elevationDeg: row.elevation_deg, distanceKm: row.distance_km });
  }
  return [...points.values()].sort((a, b) => a.azimuthDeg - b.azimuthDeg);
}

/** Also reads the 5° table of an earlier result, whose columns start with `horizon_`. */
export async function readHorizonFile(path: string, file: string): Promise<HorizonRow[]> {
  const { readTable } = await import("../../../ingest/table/read-table.js");
  const [header, ...rows] = (await readTable(path, { name: file })).rows;
  const names = rows.length === 0 ? [] : header.cells.map((cell) => String(cell).toLowerCase());
  const places = COLUMNS.map((column) =>
    names.includes(`horizon_${column}`) ? names.indexOf(`horizon_${column}`) : names.indexOf(column),
  );
  if (places[0] < 0 || places[1] < 0) {
    const fix = "start with the header azimuth_deg,elevation_deg,distance_km, and give at least one row";
    throw new InputError("no horizon table was found", fix, { file, line: 1 });
  }
  return rows.map(({ line, cells }) => {
    const values = Object.fromEntries(COLUMNS.map((column, i) => [column, toNumber(cells[places[i]])]));
    const parsed = horizonRow.safeParse(values);
    if (parsed.success) return parsed.data;
    const field = String(parsed.error.issues[0].path[0]);
    const found = cells[places[COLUMNS.findIndex((column) => column === field)]] ?? "";
    const fix = "give azimuths of 0 to 360, elevations of −10 to 89, and distances above 0";
    throw new InputError(`found "${found}"`, fix, { file, line, field });
  });
}

function toNumber(cell: TableCell | undefined): number | undefined {
  if (cell === undefined || cell === "") return undefined;
  return typeof cell === "number" ? cell : Number(cell.replace(",", ".").replace("−", "-"));
}
