import type { Station } from "../../ingest/stations/station.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { Status } from "../../output/manifest/manifest.js";
import type { PlanContext, ResultWriter } from "../analysis.js";
import { writeAdministrations } from "../common/territories/administrations.js";
import { notAssessed, worseStatus } from "../common/findings.js";
import { LOSSES_TABLE } from "../common/present/path-report.js";
import { assessBreaks, assessCountry, assessEdge, type BorderValues, type Case } from "./assess.js";
import { explain } from "./details.js";
import type { Emitter } from "./emitter.js";
import { Layers } from "./layers.js";
import type { Options } from "./options.js";
import { paintMaps } from "./pixels.js";
import type { MapPlan } from "./plan-map.js";
import { Samples } from "./samples.js";
import type { Result } from "./task.js";

export interface Job {
  readonly options: Options;
  readonly context: PlanContext;
  /** Each map with the number of its tasks, in their order. */
  readonly maps: readonly (MapPlan & { readonly taskCount: number })[];
  readonly refused: readonly { readonly station: Station; readonly reason: string }[];
}

type StationCase = Case & { readonly emitter: Emitter };

/** Holds one map at a time. Returns the number of pixels that have a value. */
export async function mergeMaps(
  job: Job,
  results: AsyncIterable<Result>,
  out: ResultWriter,
): Promise<number> {
  const { options, context, maps } = job;
  const layers = new Layers(out, options, maps.length, context.notes);
  const cases: StationCase[] = [];
  let pixels = 0;
  let done = 0;
  let gathered: Gathered | undefined;
  for await (const result of results) {
    const plan = maps[done];
    gathered ??= new Gathered(plan);
    if (gathered.add(result) < plan.taskCount) continue;
    const { samples, borders } = gathered;
    gathered = undefined;
    done++;
    const { emitter } = plan;
    const { station } = emitter.source;
    const field = { emitter, samples, context, maps: await paintMaps(plan.grid, samples, emitter, context) };

    const found: (Case | undefined)[] = [];
    for (const [i, neighbour] of plan.neighbours.entries()) {
      found.push(await assessCountry(field, neighbour, borders[i], options, context.notes));
    }
    for (const { country, reason } of plan.doubtful) {
      found.push({
        country,
        finding: { subject: station.id, counterpart: country.code, ...notAssessed(reason) },
      });
    }
    found.push(await assessEdge(field, options), assessBreaks(field));
    for (const one of found) if (one) cases.push({ ...one, emitter });

    const known = countKnown(field.maps.loss.values);
    pixels += known;
    if (known > 0) layers.addMaps(station, field.maps);
    if (samples.bridgedPoints > 0)
      context.notes.assume("Short voids in the terrain were bridged", station.id);
    if (plan.neighbours.length + plan.doubtful.length === 0 && options.limit_dbw_m2 !== undefined) {
      context.notes.warn(`No other country lies within ${options.radius_km} km`, station.id);
    }
  }
  writeCases(job, cases, layers, out);
  return pixels;
}

/** The results of one map's tasks. */
class Gathered {
  readonly samples: Samples;
  readonly borders: BorderValues[];
  private count = 0;

  constructor(private readonly plan: MapPlan) {
    this.samples = new Samples(plan.fan, plan.emitter.source.station);
    this.borders = plan.neighbours.map(() => ({ pfds: [] }));
  }

  /** Returns how many there are now. */
  add(result: Result): number {
    if (result.kind === "sector") {
      this.samples.add(result);
    } else {
      const { borders } = this;
      const border =
        borders[this.plan.neighbours.findIndex((one, i) => borders[i].pfds.length < one.border.length)];
      for (const pfd of result.pfds) border.pfds.push(pfd);
      border.gap ??= result.gap;
    }
    return ++this.count;
  }
}

function countKnown(values: Float32Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}

function writeCases(
  { options, maps, refused }: Job,
  cases: StationCase[],
  layers: Layers,
  out: ResultWriter,
): void {
  const statuses = new Map<string, Status>();
  const record = (finding: Finding): void => {
    out.finding(finding);
    statuses.set(finding.subject, worseStatus(finding.status, statuses.get(finding.subject) ?? "clear"));
  };
  const losses: Row[] = [];
  const administrations = [];
  const highest = ({ probe }: Case): number => probe?.pfd ?? -Number.MAX_VALUE;
  for (const one of cases.sort((a, b) => highest(b) - highest(a))) {
    const { emitter, probe, country } = one;
    const why = probe && losses.length < options.max_details ? explain(out, emitter, one, probe) : undefined;
    if (why) losses.push(why.row);
    const finding = { ...one.finding, detail: why?.detail };
    // With no limit nothing was asked of a country, and administrations.csv alone has its highest pfd.
    if (!country || options.limit_dbw_m2 !== undefined) record(finding);
    if (country) administrations.push({ country, finding });
    layers.addFinding(emitter.source.station, finding);
  }
  for (const { station, reason } of refused) {
    record({
      subject: station.id,
      counterpart: "map",
      ...notAssessed(reason),
      lat: station.lat,
      lon: station.lon,
    });
  }
  for (const station of [
    ...maps.map(({ emitter }) => emitter.source.station),
    ...refused.map((one) => one.station),
  ]) {
    layers.addTransmitter(station, statuses.get(station.id));
  }
  writeAdministrations(out, administrations, ["distance_km", "loss_db"]);
  out.table(LOSSES_TABLE, losses);
  layers.write();
}
