import type { Plan } from "../former.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { counted, formatCount, formatNumber } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import { cutCountries } from "../common/coordination/doubtful-countries.js";
import { transmits } from "../common/station-values.js";
import { samplesIn } from "./fan.js";
import { CAUTION } from "./layers.js";
import { type Job, mergeMaps } from "./merge.js";
import { type Options, pfdUnit } from "./options.js";
import { emitterOf, layOut, type Layout, tasksOf, withCountries } from "./plan-map.js";
import type { Input, Result } from "./task.js";

// The rasters alone would take 80 GB.
const MOST_PIXELS_IN_ALL = 10e9;

export async function plan(options: Options, context: PlanContext): Promise<Plan<Input, Result>> {
  const layouts: Layout[] = [];
  const refused: { station: Station; reason: string }[] = [];
  let pixels = 0;
  for (const station of context.stations) {
    if (!transmits(station)) {
      if (options.stations) refused.push({ station, reason: `${station.id} only receives` });
      continue;
    }
    const emitter = emitterOf(station, options, context);
    if (typeof emitter === "string") {
      refused.push({ station, reason: emitter });
      continue;
    }
    const layout = layOut(emitter, options, context.ground.profileStepM);
    layouts.push(layout);
    pixels += layout.grid.width * layout.grid.height;
    if (pixels > MOST_PIXELS_IN_ALL) {
      const problem = `the maps would have more than the limit of ${formatCount(MOST_PIXELS_IN_ALL)} pixels in all`;
      throw new InputError(problem, "name the transmitters in stations, or raise resolution_m", {
        field: "stations",
      });
    }
  }

  const countries = layouts.length > 0 ? await context.countries() : undefined;
  const borders = countries && { countries, cut: await cutCountries(countries) };
  const planned = layouts
    .flatMap((layout) => (borders ? [withCountries(layout, options.radius_km, borders, context)] : []))
    .map((map) => ({ map, tasks: tasksOf(map) }));
  const maps = planned.map(({ map, tasks }) => ({ ...map, taskCount: tasks.length }));
  const job: Job = { options, context, maps, refused };
  const paths = maps.reduce((sum, { fan }) => sum + samplesIn(fan), 0);
  return {
    tasks: planned.flatMap(({ tasks }) => tasks),
    size: `${counted(maps.length, "map")}, ${formatCount(paths)} paths`,
    async merge(results, { out }) {
      const known = await mergeMaps(job, results, out);
      return { summary: summary(job), statistics: { maps: maps.length, paths, pixels: known } };
    },
  };
}

function summary({ options, maps, refused }: Job): string {
  if (maps.length + refused.length === 0)
    return "There is no transmitter among the stations, so there is no map.";
  const { limit_dbw_m2: limit, radius_km: radiusKm } = options;
  const time = `${options.time_percent} % of the ${options.worst_month ? "worst month" : "year"}`;
  const asked =
    `The pfd at ${options.receiver_height_m} m above ground, exceeded for ${time}, ` +
    `within ${radiusKm} km of ${counted(maps.length + refused.length, "transmitter")}`;
  if (limit === undefined) return `${asked}. With no limit_dbw_m2 no country is judged. ${CAUTION}.`;
  const alone = maps.length > 0 && maps.every((map) => map.neighbours.length + map.doubtful.length === 0);
  const against = alone
    ? ". No other country lies within that distance"
    : `, against ${formatNumber(limit)} ${pfdUnit(options)} in neighbouring countries`;
  return `${asked}${against}. ${CAUTION}.`;
}
