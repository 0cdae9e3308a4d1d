import path from "node:path";
import { Command, Option } from "commander";
import { course } from "../../geo/geodesic.js";
import { isGap } from "../../geo/gap.js";
import type { LatLon } from "../../geo/position.js";
import {
  DEFAULT_GROUND,
  type HeightUnit,
  LEGEND_NAMES,
  type LegendName,
} from "../ingest/ground/ground-settings.js";
import { InputError } from "../ingest/input-error.js";
import { profileCsv } from "../output/profile-csv.js";
import { latLon, numberBetween, repeated } from "./arguments.js";
import { type GroundFlags, groundOf, warn, withGroundFlags } from "./ground-flags.js";

interface Flags extends GroundFlags {
  readonly from: LatLon;
  readonly to: LatLon;
  readonly stepM: number;
  readonly maxVoidKm: number;
  readonly cover?: readonly string[];
  readonly coverClasses?: LegendName;
  readonly coverUnit?: HeightUnit;
  readonly zones?: string;
}

const MAX_POINTS = 1_000_000;
const EXAMPLE =
  "\nExample:\n  isoflux profile --terrain dem/ --from 50.736,15.74 --to 51.11,17.03 > profile.csv";

export function command(): Command {
  const profile = new Command("profile")
    .description(
      "Print the terrain profile between two points, as CSV in the layout of ITU's validation profiles",
    )
    .requiredOption("--from <lat,lon>", "the start, in decimal degrees", latLon)
    .requiredOption("--to <lat,lon>", "the end", latLon)
    .option(
      "--step-m <metres>",
      "the greatest step between points",
      numberBetween(0.1, 100_000),
      DEFAULT_GROUND.profileStepM,
    );
  return withGroundFlags(profile)
    .option("--cover <path>", "a raster of ground cover heights, or a folder of them (repeatable)", repeated)
    .addOption(
      new Option("--cover-classes <legend>", "the cover holds land-cover classes").choices(LEGEND_NAMES),
    )
    .addOption(
      new Option("--cover-unit <unit>", "the cover holds heights in this unit").choices(["m", "ft", "us-ft"]),
    )
    .option("--zones <file>", "a raster of radio-climatic zones, in place of the derived ones")
    .option(
      "--max-void-km <km>",
      "the longest void to bridge",
      numberBetween(0, 100),
      DEFAULT_GROUND.maxVoidKm,
    )
    .addHelpText("after", EXAMPLE)
    .action(action);
}

async function action(flags: Flags): Promise<void> {
  const { from, to, stepM, maxVoidKm, zones } = flags;
  const { distanceKm } = course(from, to);
  if (distanceKm < 1e-6)
    throw new InputError("the two ends coincide", "give another point", { field: "--to" });
  if ((distanceKm * 1000) / stepM > MAX_POINTS) {
    const problem = `the profile would have ${Math.ceil((distanceKm * 1000) / stepM)} points, and the limit is ${MAX_POINTS}`;
    throw new InputError(problem, "use a longer step", { field: "--step-m" });
  }
  const cover = flags.cover?.map((typed) => ({
    path: path.resolve(typed),
    classes: flags.coverClasses,
    unit: flags.coverUnit,
  }));
  const ground = await groundOf(flags, { cover, zones: zones && path.resolve(zones), maxVoidKm });
  const profile = await ground.profile(from, to, stepM);
  if (isGap(profile))
    throw new InputError(profile.gap, "add terrain that covers the path", { field: "--terrain" });
  if (profile.bridgedPoints > 0)
    warn(`${profile.bridgedPoints} of the points lie in short voids, and are interpolated`);
  process.stdout.write(profileCsv(profile));
}
