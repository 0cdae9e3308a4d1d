import type { Feature, MultiPolygon } from "geojson";
import { Area } from "../../../geo/area.js";
import { dailyTrack, subPoint, type Vector } from "../../../geo/orbits/index.js";
import { feature, intersection, isEmpty, union } from "../../../geo/shapes/index.js";
import { wrapLongitude } from "../../../geo/position.js";
import { stateOf } from "../../ingest/borders/states.js";
import { interpolate } from "../../itu/interpolate.js";
import { AGREEMENT_ELEVATION_DEG, AGREEMENT_INCLINATION_DEG } from "../../itu/sf1008/index.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { PlanContext } from "../analysis.js";
import { clear, joinReasons, type Judgement, notAssessed } from "../common/findings.js";
import { type NeighbourFinding, weighNeighbours } from "../common/territories/administrations.js";
import type { Neighbour } from "../common/territories/territories.js";
import { type Belt, beltPolygon, coverage, type Disc, inBelt, polarFrom } from "./coverage.js";
import { type SlotSatellite, tracksOf } from "./fleet.js";
import type { Scope } from "./plan.js";

/** Recommends 2: its areas, and who is in them. */
export interface Agreement {
  readonly areas21: Feature[];
  readonly areas22: Feature[];
  /** Each administration's worst case. */
  readonly countries: readonly NeighbourFinding[];
  readonly bySatellite: Row[];
  readonly stations: Row[];
  /** Those of the administrations, and of the satellites to which it cannot be applied. */
  readonly findings: Finding[];
}

const TRACK_STEPS = 180;
const MOST_INCLINED_DEG = 70;
// The areas from its two ends miss those from its middle by under 1 km.
const LONGEST_STRETCH_DEG = 4;
const REACHED: Judgement = {
  status: "exceeds",
  reason: "affected under recommends 2.1 and 2.2: its agreement is to be sought",
};
const UNDER = clear("in the area of recommends 2.1, but the pfd stays under 2.2's threshold");

/** A stretch of the orbit over which a satellite's areas are swept. One that keeps its station has a single end. */
interface Stretch {
  readonly lonDeg: number;
  readonly endsDeg: readonly number[];
}

/** From the start of the first day followed to the end of the last. */
function stretchesOf({ lonDeg, drift }: SlotSatellite): Stretch[] {
  if (!drift) return [{ lonDeg, endsDeg: [lonDeg] }];
  const way = [lonDeg];
  for (const next of drift.lonsDeg) way.push(way[way.length - 1] + wrapLongitude(next - way[way.length - 1]));
  const halfDayDeg = Math.abs(drift.degADay) / 2;
  const westDeg = Math.min(...way) - halfDayDeg;
  const spanDeg = Math.min(Math.max(...way) + halfDayDeg - westDeg, 360);
  const count = Math.ceil(spanDeg / LONGEST_STRETCH_DEG);
  return Array.from({ length: count }, (_, i) => {
    const [from, middle, to] = [0, 0.5, 1].map((part) =>
      wrapLongitude(westDeg + ((i + part) * spanDeg) / count),
    );
    return { lonDeg: middle, endsDeg: [from, to] };
  });
}

/** Where the satellite, at some of these positions, is above the horizon and under 5°. */
function lowBelt(lonDeg: number, positions: readonly Vector[]): Belt {
  const outer = coverage(lonDeg, positions, 0)?.sometimes;
  const inner = coverage(lonDeg, positions, AGREEMENT_ELEVATION_DEG)?.always;
  if (!outer || !inner) throw new RangeError("the inclination is too great for recommends 2");
  return { outer, inner };
}

/** Recommends 2.1: under 5° at this inclination, and never so at an inclination of 5°. It is two belts. */
function newlyLowBelts({ lonDeg, endsDeg }: Stretch, inclinationDeg: number): Record<string, Belt> {
  const tracksAt = (deg: number): Vector[][] => endsDeg.map((end) => dailyTrack(end, deg, TRACK_STEPS));
  const now = lowBelt(lonDeg, tracksAt(inclinationDeg).flat());
  const before = tracksAt(AGREEMENT_INCLINATION_DEG).map((track) => lowBelt(lonDeg, track));
  // A place is spared only if it was low from every part of the stretch.
  const edge = (side: keyof Belt, choose: typeof Math.min): Disc => ({
    lonDeg,
    radiiDeg: now[side].radiiDeg.map((_, i) => choose(...before.map((belt) => belt[side].radiiDeg[i]))),
  });
  return {
    "newly rises": { outer: now.outer, inner: edge("outer", Math.min) },
    "newly sinks under 5°": { outer: edge("inner", Math.max), inner: now.inner },
  };
}

/** Recommends 2.2: under 5° while the satellite is at a latitude where its pfd reaches the threshold. */
function thresholdBelts(stretch: Stretch, inclinationDeg: number, table: number[][], pfdDb: number): Belt[] {
  const [latitudes, levels] = [0, 1].map((column) => table.map((pair) => pair[column]));
  const tracks = stretch.endsDeg.map((end) => dailyTrack(end, inclinationDeg, 4 * TRACK_STEPS));
  const runs: Vector[][] = [[]];
  for (const step of [...tracks[0].keys(), 0]) {
    if (pfdDb >= interpolate(latitudes, levels, Math.abs(subPoint(tracks[0][step]).lat)))
      runs[runs.length - 1].push(...tracks.map((track) => track[step]));
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0).map((run) => lowBelt(stretch.lonDeg, run));
}

/** `pfdDb` is the satellites' pfd under 5°, relative to the limit. */
export async function judgeAgreement(
  { fleet, options, toleranceKm }: Scope,
  pfdDb: number,
  context: PlanContext,
): Promise<Agreement> {
  const { threshold_db: table, duration_h: hours } = options;
  const found: Omit<Agreement, "countries"> = {
    areas21: [],
    areas22: [],
    bySatellite: [],
    stations: [],
    findings: [],
  };
  const cases: NeighbourFinding[] = [];
  const doubts = [!table && ({ kind: "no-threshold" } as const)];
  for (const member of tracksOf(fleet).sort(
    (a, b) => a.satellite.inclinationDeg - b.satellite.inclinationDeg,
  )) {
    const { name, inclinationDeg } = member.satellite;
    if (inclinationDeg <= AGREEMENT_INCLINATION_DEG) continue;
    if (inclinationDeg > MOST_INCLINED_DEG) {
      const gap = { kind: "out-of-range", gap: `${name} is inclined by over ${MOST_INCLINED_DEG}°` } as const;
      found.findings.push({ subject: name, counterpart: "administrations", ...notAssessed(gap) });
      continue;
    }
    const territories = await context.territories();
    const about = { satellite: name, inclination_deg: inclinationDeg };
    const rows = new Map<string, Row>();
    const affect = (neighbour: Neighbour, reaches?: boolean): void => {
      const { code } = neighbour;
      const state = stateOf(code)?.code;
      const judgement = reaches ? REACHED : { ...UNDER, reason: table && UNDER.reason };
      cases.push({
        neighbour,
        doubts,
        finding: { subject: name, counterpart: code, ...judgement, ...about, state },
      });
      if (!neighbour.doubt && !rows.get(code)?.reaches_threshold)
        rows.set(code, {
          administration: code,
          name: neighbour.name,
          ...about,
          reaches_threshold: reaches,
          state,
        });
    };
    const isSettled = (code: string, reaches?: boolean): boolean =>
      rows.has(code) && (!reaches || rows.get(code)?.reaches_threshold === true);
    const mark = (layer: Feature[], shape: MultiPolygon, zone: string, reaches?: boolean): void => {
      if (isEmpty(shape)) return;
      layer.unshift(feature(shape, { ...about, zone }));
      const area = new Area(shape);
      const parts = territories.countries
        .inBoxes(area.bounds)
        .flatMap((country) => territories.parts(country));
      for (const part of parts)
        if (!isSettled(part.code, reaches) && part.area.touches(area)) affect(part, reaches);
    };
    const inside = new Map<string, Row>();
    let isLoud = false;
    for (const stretch of stretchesOf(member)) {
      const belts = Object.entries(newlyLowBelts(stretch, inclinationDeg));
      const loud = table && thresholdBelts(stretch, inclinationDeg, table, pfdDb);
      const loudArea = loud && union(...loud.map((belt) => beltPolygon(belt, toleranceKm)));
      isLoud ||= Boolean(loud?.length);
      for (const [zone, belt] of belts) {
        const shape = beltPolygon(
          belt,
          Math.min(toleranceKm, 10 * (inclinationDeg - AGREEMENT_INCLINATION_DEG)),
        );
        mark(found.areas21, shape, zone, loud && false);
        if (loudArea) mark(found.areas22, intersection(shape, loudArea), zone, true);
      }
      for (const station of context.stations) {
        const place = polarFrom(stretch.lonDeg, station);
        const zone = belts.find(([, belt]) => inBelt(belt, place))?.[0];
        if (zone === undefined) continue;
        const { id, administration, lat, lon } = station;
        const reaches = loud?.some((belt) => inBelt(belt, place));
        if (!inside.has(id) || reaches)
          inside.set(id, {
            station: id,
            administration,
            ...about,
            zone,
            reaches_threshold: reaches,
            lat,
            lon,
          });
        // An offshore station may lie in the area though its country does not.
        const country = territories.countries.byCode(administration ?? "");
        if (country && !isSettled(country.code, reaches)) affect(country, reaches);
      }
    }
    for (const row of inside.values()) found.stations.push(row);
    found.bySatellite.push(...rows.values());
    if (member.drift && isLoud) {
      const later = context.doubts.alone({ kind: "later-drift", satellite: name, hours });
      found.findings.push({ subject: name, counterpart: "administrations", ...later, ...about });
    }
  }
  if (cases.length > 0 && !table)
    context.notes.assume("No threshold_db: recommends 2.1 is reported alone, without 2.2's pfd threshold");
  cases.sort(({ finding: a }, { finding: b }) => (a.subject < b.subject ? -1 : +(a.subject > b.subject)));
  const countries = weighNeighbours(cases, context.doubts);
  const rows = countries.map(({ finding }) => finding);
  // With no threshold every administration has the same doubt, so one row stands for them all.
  if (table) found.findings.push(...rows);
  else if (rows.length > 0) {
    const states = [...new Set(rows.flatMap(({ state }) => state ?? []))].sort();
    const judgement = context.doubts.alone({ kind: "no-threshold" });
    const reason = joinReasons(
      judgement.reason,
      states.length > 0 && `their states are ${states.join(", ")}`,
    );
    found.findings.push({ subject: "all", counterpart: "administrations", ...judgement, reason });
  }
  return { ...found, countries };
}
