import { Command } from "commander";
import { isGap } from "../../geo/gap.js";
import type { LatLon } from "../../geo/position.js";
import { latLon } from "./arguments.js";
import { type GroundFlags, groundOf, warn, withGroundFlags } from "./ground-flags.js";

const EXAMPLE = `
Put -- before the points, so that one that starts with a minus is not taken for an option.

Example:
  isoflux height --terrain dem/ -- 50.736,15.74 -13.6,-172.5`;

export function command(): Command {
  const height = new Command("height")
    .description('Print the height of the ground, one line a point: metres above sea level, or "no data"')
    .argument("<points...>", "LAT,LON in decimal degrees", (text, earlier?: LatLon[]) => [
      ...(earlier ?? []),
      latLon(text),
    ]);
  return withGroundFlags(height).addHelpText("after", EXAMPLE).action(action);
}

async function action(points: readonly LatLon[], flags: GroundFlags): Promise<void> {
  const ground = await groundOf(flags);
  const lines: string[] = [];
  for (const point of points) {
    const heightM = await ground.heightAt(point);
    if (isGap(heightM)) warn(`${point.lat},${point.lon}: ${heightM.gap}`);
    lines.push(isGap(heightM) ? "no data" : String(Number(heightM.toFixed(2))));
  }
  process.stdout.write(`${lines.join("\n")}\n`);
}
