import path from "node:path";
import { type Command, Option } from "commander";
import { DEFAULT_GROUND, type GroundSettings, type HeightUnit } from "../ingest/ground/ground-settings.js";
import { type OpenedGround, openGround } from "../ingest/ground/open-ground.js";
import { numberBetween, repeated } from "./arguments.js";
import { printable } from "./exit.js";

export interface GroundFlags {
  readonly terrain: readonly string[];
  readonly crs?: string;
  readonly unit?: HeightUnit;
  readonly nodata?: number;
  readonly coast?: string;
  readonly seaTile?: readonly string[];
}

export function withGroundFlags(command: Command): Command {
  return command
    .requiredOption(
      "--terrain <path>",
      "a terrain file or folder (repeatable; the first with data wins)",
      repeated,
    )
    .option("--crs <crs>", "the coordinate system of a GeoTIFF that has none, such as EPSG:4326")
    .addOption(
      new Option("--unit <unit>", "the unit of the heights, in place of the file's").choices([
        "m",
        "ft",
        "us-ft",
      ]),
    )
    .option(
      "--nodata <value>",
      "a stored value that means no data",
      numberBetween(-Number.MAX_VALUE, Number.MAX_VALUE),
    )
    .option("--coast <file>", "polygons of land, in place of Natural Earth's")
    .option("--sea-tile <name>", "a 1° tile to accept as sea, such as N16W061 (repeatable)", repeated);
}

export async function groundOf(
  flags: GroundFlags,
  more: Partial<GroundSettings> = {},
): Promise<OpenedGround> {
  const { crs, unit, nodata, coast } = flags;
  const terrain = flags.terrain.map((typed) => ({ path: path.resolve(typed), crs, unit, nodata }));
  const ground = await openGround({
    ...DEFAULT_GROUND,
    terrain,
    coast: coast && path.resolve(coast),
    seaTiles: flags.seaTile,
    ...more,
  });
  for (const text of ground.catalogue.assumptions) process.stderr.write(`assumed: ${printable(text)}\n`);
  ground.catalogue.warnings.forEach(warn);
  return ground;
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${printable(text)}\n`);
}
