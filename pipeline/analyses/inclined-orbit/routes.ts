import { gapIn, isGap, NO_TERRAIN } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import type { Station } from "../../ingest/stations/station.js";
import { DomainError } from "../../itu/domain.js";
import * as p530 from "../../itu/p530.js";
import { toDb } from "../../itu/radio.js";
import { routeOutagePercent } from "../../itu/sf1008/index.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { counted } from "../../output/manifest/format.js";
import type { PlanContext, RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { atMost, type Judgement, notAssessed } from "../common/findings.js";
import { antennaHeightM, withValues } from "../common/stations/values.js";
import type { Options } from "./options.js";
import type { Route, Scope } from "./plan.js";
import { AGGREGATE } from "./receiver.js";
import { type ExposedReceiver, type HopExposure, tasks } from "./tasks.js";

/** SF.1008-1 Annex 1 §2.3.4.1: one route under one group of satellites. */
export interface JudgedRoute {
  readonly finding: Finding;
  readonly hops: readonly Row[];
}

/** The doubts about a receiver's result from a group, given what is known to be able to turn it. */
export type DoubtsAbout = (
  station: Station,
  found: { readonly group?: number; readonly exceedsLater?: string },
) => (Doubt | undefined)[];

interface Hop extends ExposedReceiver {
  readonly station: Station;
  /** With no interference; undefined where its fading is not known. */
  readonly outagePercent?: number;
}

const SILENT: HopExposure = { mean: 0, stationary: 0, highest: 0, later: 0 };

export async function judgeRoutes(
  scope: Scope,
  doubtsAbout: DoubtsAbout,
  context: RunContext,
): Promise<JudgedRoute[]> {
  const batches = await scope.tasksFor([...new Set(scope.routes.flatMap(({ receivers }) => receivers))]);
  const results = (await collect(context.run(tasks.exposeHops, batches))).flat();
  const hops = new Map<Station, Hop>();
  for (const [i, station] of batches.flatMap(({ input }) => input.stations).entries()) {
    const outagePercent = await fadingOutagePercent(station, scope.options, context);
    if (outagePercent === undefined)
      context.notes.assume(
        "The hop's fading is not known: all the hops of its route are taken to fade alike",
        station.id,
      );
    hops.set(station, { ...results[i], station, outagePercent });
  }
  return scope.routes.flatMap((route) => {
    const own = route.receivers.flatMap((station) => hops.get(station) ?? []);
    return scope.fleet.groups.map((_, group) => judgeRoute(route, own, group, scope, doubtsAbout, context));
  });
}

function judgeRoute(
  { id }: Route,
  hops: readonly Hop[],
  group: number,
  { options, fleet }: Scope,
  doubtsAbout: DoubtsAbout,
  { doubts }: PlanContext,
): JudgedRoute {
  const limit = options.max_outage_increase_percent;
  const about = { subject: id, counterpart: AGGREGATE, inclination_deg: fleet.groups[group].inclinationDeg };
  const hasFading = hops.every(({ outagePercent }) => outagePercent !== undefined);
  const exposureOf = (hop: Hop): HopExposure => hop.exposures?.[group] ?? SILENT;
  const outage = (some: readonly Hop[], level?: Exclude<keyof HopExposure, "drifter">): number =>
    routeOutagePercent(
      some.map((hop) => ({
        outagePercent: hasFading ? Number(hop.outagePercent) : 1,
        meanIOverN: level ? exposureOf(hop)[level] : 0,
      })),
    );
  const increase: typeof outage = (some, level) => 100 * (outage(some, level) / outage(some) - 1);
  const row = (receiver: string, some: readonly Hop[]): Row => ({
    route: id,
    receiver,
    inclination_deg: about.inclination_deg,
    ...(hasFading && { outage_without_percent: outage(some) }),
    ...(some.every(({ failure }) => !failure) && {
      increase_percent: increase(some, "mean"),
      stationary_increase_percent: increase(some, "stationary"),
      ...(hasFading && {
        outage_percent: outage(some, "mean"),
        stationary_outage_percent: outage(some, "stationary"),
      }),
    }),
  });
  const rows = [...hops.map((hop) => row(hop.station.id, [hop])), row("all", hops)];

  const value = increase(hops, "mean");
  const exceedsWith = (level: "highest" | "later"): boolean => increase(hops, level) > limit;
  const worst = hops.reduce((a, b) => (exposureOf(b).mean > exposureOf(a).mean ? b : a));
  const drifter = hops.map((hop) => exposureOf(hop).drifter).find(Boolean);
  const cause = hops.map(({ gap }) => gap).find(Boolean) ?? NO_TERRAIN;
  const judgement: Judgement = {
    ...atMost(value, limit, "%"),
    margin_db: value > 0 ? toDb(limit / value) : undefined,
    reason: `the rise in the outage of ${counted(hops.length, "hop")} from the sum over all satellites; the most exposed ends at ${worst.station.id}`,
  };
  const certain = hops.map((hop) => (hop.emission?.ifExceeds ? { ...hop, exposures: undefined } : hop));
  const unknown =
    increase(certain, "mean") > limit
      ? undefined
      : hops.map((hop) => whyUnknown(hop, judgement)).find(Boolean);
  const finding = doubts.weigh({ ...about, ...judgement, ...unknown }, [
    !hasFading && increase([worst], "mean") > limit && { kind: "unknown-fading", id: worst.station.id },
    exceedsWith("highest") && { kind: "ground-height", cause },
    ...hops.flatMap(({ station, emission }) => [
      emission?.doubt,
      ...doubtsAbout(station, { group, exceedsLater: exceedsWith("later") ? drifter : undefined }),
    ]),
  ]);
  return { finding, hops: rows };
}

/** A hop that could not be assessed adds nothing to the sum, so a route that exceeds without it still does. */
function whyUnknown({ station, failure, emission }: Hop, { status }: Judgement): Judgement | undefined {
  if (status === "clear" && failure) return { ...failure, reason: `at ${station.id}: ${failure.reason}` };
  const gap = status === "clear" ? emission?.ifClear : emission?.ifExceeds;
  return gap && notAssessed(gapIn(`at ${station.id}`, gap));
}

/** P.530's share of the worst month for which multipath takes the hop's whole fade margin. */
async function fadingOutagePercent(
  row: Station,
  options: Options,
  { hops, ground }: PlanContext,
): Promise<number | undefined> {
  const { fadeMarginDb = options.fade_margin_db, geoclimaticFactor = options.geoclimatic_factor } = row;
  if (fadeMarginDb === undefined || geoclimaticFactor === undefined) return undefined;
  const far = hops.wantedTransmitter(row);
  const [rx, tx] = [
    withValues(row, ["frequencyMHz", "heightM"]),
    isGap(far) ? far : withValues(far, ["heightM"]),
  ];
  if (isGap(rx) || isGap(tx)) return undefined;
  const [rxGroundM, txGroundM] = [await ground.heightAt(rx), await ground.heightAt(tx)];
  if (isGap(rxGroundM) || isGap(txGroundM)) return undefined;
  try {
    const occurrencePercent = p530.multipathOccurrencePercent({
      geoclimaticFactor,
      distanceKm: course(tx, rx).distanceKm,
      frequencyGHz: rx.frequencyMHz / 1000,
      txAltitudeM: txGroundM + antennaHeightM(tx),
      rxAltitudeM: rxGroundM + antennaHeightM(rx),
    });
    return p530.fadePercent(Math.max(occurrencePercent, p530.MIN_OCCURRENCE_PERCENT), fadeMarginDb);
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}
