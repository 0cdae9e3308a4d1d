import type { Analysis } from "../former.js";
import { InputError } from "../../ingest/input-error.js";
import { gasBand } from "../../itu/sf1395.js";
import { formatCount } from "../../output/manifest/format.js";
import type { PlanContext, ResultWriter } from "../analysis.js";
import { notAssessed } from "../common/findings.js";
import { noteDefaults, receives } from "../common/station-values.js";
import { type Fleet, readFleet } from "./fleet.js";
import { type Options, options } from "./options.js";
import { radioOf } from "./radio.js";
import { type Input, isTransmitter, run, type StationResult, stationTasks } from "./task.js";

const MOST_TRACKS = 5000;

export const analysis: Analysis<Options, Input, StationResult[]> = {
  type: "inclined-orbit",
  title: "Inclined geosynchronous orbits",
  standards: [
    "ITU-R SF.1008-1",
    "Radio Regulations, Article 21",
    "ITU-R SF.406",
    "ITU-R P.834",
    "ITU-R F.699-8",
  ],
  options,
  globe: true,
  findingColumns: [
    "inclination_deg",
    "min_separation_deg",
    "minutes_per_day",
    "i_over_n_10_percent_db",
    "stationary_i_over_n_db",
    "stationary_separation_deg",
    "stationary_minutes_per_day",
    "satellite_azimuth_deg",
    "satellite_elevation_deg",
    "required_separation_deg",
    "frequency_mhz",
    "lat",
    "lon",
    "detail",
  ],

  async plan(given, context) {
    const radio = radioOf(given);
    const fleet = await readFleet(given, context);
    const tracks = fleet.groups.reduce((sum, { members }) => sum + members.length, 0);
    if (tracks > MOST_TRACKS) {
      throw new InputError(
        `there are ${tracks} tracks to follow; the limit is ${MOST_TRACKS}`,
        "take fewer satellites or inclinations",
      );
    }
    if (given.pre_inclination_deg !== undefined && given.years_without_station_keeping === undefined) {
      throw new InputError("this needs years_without_station_keeping", "add that key", {
        field: "pre_inclination_deg",
      });
    }
    noteAssumptions(given, context);
    const shared = { groups: fleet.groups, startMs: fleet.startMs, radio, withDetails: false };
    return {
      tasks: stationTasks(context.stations, shared),
      size: `${formatCount(context.stations.length)} stations against ${tracks} daily tracks`,
      async merge(results, mergeContext) {
        const { writeStationResults } = await import("./station-results.js");
        const sentences = await writeOrbits(mergeContext.out, fleet, given, context);
        await writeStationResults(results, shared, given.max_details, mergeContext, context);
        return { summary: [stationSentence(fleet, given, context), ...sentences].join(" ") };
      },
    };
  },

  run,
};

function noteAssumptions(given: Options, { stations, ground, notes }: PlanContext): void {
  for (const station of stations) {
    noteDefaults(station, receives(station) ? "rx" : "tx", notes);
    if (station.role === undefined && !isTransmitter(station))
      notes.assume("No role and no eirp_dbw: not checked as a transmitter", station.id);
    if (station.heightM === undefined && (!ground.hasTerrain || isTransmitter(station)))
      notes.assume("No height_m: taken as 0 m", station.id);
    const { frequencyMHz } = station;
    if (
      given.gaseous_loss &&
      receives(station) &&
      frequencyMHz !== undefined &&
      !gasBand(frequencyMHz / 1000)
    )
      notes.assume("SF.1395 gives no gaseous loss at this frequency: none is taken", station.id);
  }
  if (stations.length === 0) return;
  if (!ground.hasTerrain) notes.assume("No terrain: the ground is at sea level, and the horizon is open");
  if (!given.pfd)
    notes.assume("Each satellite transmits at Article 21's pfd limit, evenly across each receiver's band");
  if (!given.gaseous_loss) notes.assume("No gaseous loss is taken");
}

/** All that does not depend on the register's results. Returns sentences for the summary. */
async function writeOrbits(
  out: ResultWriter,
  fleet: Fleet,
  given: Options,
  context: PlanContext,
): Promise<string[]> {
  const { writeAreaLayers } = await import("./area-layers.js");
  const { writeAgreement } = await import("./agreement.js");
  const { writeDrift, writeModelTables } = await import("./model-tables.js");
  for (const { name, reason } of fleet.leftOut)
    out.finding({ subject: "all", counterpart: name, ...notAssessed(reason) });
  writeAreaLayers(out, fleet, given.elevations_deg, context.notes);
  const affected = await writeAgreement(out, fleet, given, context);
  const drift = writeDrift(out, given, context.notes);
  writeModelTables(
    out,
    given,
    fleet.groups.flatMap(({ inclinationDeg }) => inclinationDeg ?? []),
  );
  const clause = given.threshold_db
    ? "are affected under recommends 2.1 and 2.2"
    : "lie in the area of recommends 2.1";
  const agreement = affected.length > 0 ? `${affected.length} administrations ${clause}.` : undefined;
  if (agreement)
    context.notes.warn(
      `${agreement} Whatever the register's verdict, see administrations.csv for whom to ask`,
    );
  return [agreement, drift].filter((sentence) => sentence !== undefined);
}

function stationSentence({ groups }: Fleet, given: Options, { stations }: PlanContext): string {
  if (stations.length === 0)
    return "The study has no stations, so there are layers and tables but no verdict.";
  const members = groups.at(0)?.members ?? [];
  const satellites =
    members.length === 1 ? members[0].satellite.name : `each of ${members.length} satellites`;
  const inclinations = groups.map(({ inclinationDeg }) =>
    inclinationDeg === undefined ? "the real inclination" : `${inclinationDeg}°`,
  );
  const [receivers, transmitters] = [receives, isTransmitter].map((test) =>
    formatCount(stations.filter(test).length),
  );
  return (
    `The day's worst I/N at ${receivers} receivers from ${satellites}, at ${inclinations.join(", ")}, against ` +
    `${given.max_i_over_n_db} dB, wherever the satellite is above the skyline; and ${transmitters} transmitters against SF.406.`
  );
}
