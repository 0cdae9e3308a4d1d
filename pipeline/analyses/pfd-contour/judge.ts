import { gapIn, isGap, joinGaps } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { Notes, RunContext } from "../analysis.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { atMost, clear, joinReasons, type Judgement, notAssessed } from "../common/findings.js";
import { StationDoubts } from "../common/stations/unexamined.js";
import { weighNeighbours } from "../common/territories/administrations.js";
import { borderDoubt, type Neighbour } from "../common/territories/territories.js";
import { crossingsOf } from "./crossings.js";
import type { Emitter, Probe } from "./emitter.js";
import { MapLayers } from "./layers.js";
import { type Options, pfdUnit, SEARCHES_ON } from "./options.js";
import { type Maps, paintMaps } from "./pixels.js";
import { type MapPlan, type Scope, SEARCH_KM, sparseRays } from "./plan.js";
import { PfdSearch, Searched } from "./search.js";
import { pfdOn, placeOn, type SweptRay } from "./sweep.js";
import { tasks } from "./tasks.js";

/** A finding, with the transmitter and the path behind it. */
export interface JudgedRow {
  readonly finding: Finding;
  readonly emitter?: Emitter;
  readonly neighbour?: Neighbour;
  readonly probe?: Probe;
}

export interface Judged {
  readonly scope: Scope;
  readonly rows: readonly JudgedRow[];
  readonly drawn: MapLayers;
}

// The last stretch of the 200 km in which a pfd over the limit puts that distance in doubt.
const EDGE_KM = 5;

/** Holds one map at a time, so each is written as soon as it is judged. */
export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const { options, maps } = scope;
  const drawn = new MapLayers(options, maps.length, context);
  const suspects = new StationDoubts(scope.unexamined);
  const rows: JudgedRow[] = [];
  const sectors = maps.flatMap((map) => map.sectors);
  let [rays, done]: [SweptRay[], number] = [[], 0];
  for await (const sector of context.run(tasks.sweepSector, sectors)) {
    const map = maps[done];
    if (rays.push(...sector) < map.fan.radials) continue;
    const { emitter } = map;
    const painted = await paintMaps(map, rays, context);
    const own = await judgeMap(map, rays, painted, options, suspects, context);
    rows.push(...own.map((row) => ({ ...row, emitter })));
    drawn.add(emitter.source.station, painted);
    if (rays.some(({ bridgedPoints }) => bridgedPoints > 0))
      context.notes.assume("Short voids in the terrain were bridged", emitter.source.station.id);
    [rays, done] = [[], done + 1];
  }
  for (const [{ id, lat, lon }, gap] of scope.refused) {
    const judgement = context.doubts.weigh(notAssessed(gap), suspects.about({ id }));
    rows.push({ finding: { subject: id, counterpart: "map", ...judgement, lat, lon } });
  }
  const rest = suspects.rest(context.doubts, (subject) => ({ subject, counterpart: "map" }));
  return { scope, rows: [...rows, ...rest.map((finding) => ({ finding }))], drawn };
}

async function judgeMap(
  map: MapPlan,
  rays: SweptRay[],
  painted: Maps,
  options: Options,
  suspects: StationDoubts,
  context: RunContext,
): Promise<JudgedRow[]> {
  const { radius_km: radiusKm, limit_dbw_m2: limit = Infinity, [SEARCHES_ON]: searchesOn } = options;
  const { station } = map.emitter.source;
  const { notes, doubts } = context;
  const territories = await context.territories();
  const search = new PfdSearch(map, limit, context);
  const parts = territories.neighbours(station, map.searchKm, map.home).map((one) => new Searched(one));
  // Once a country is known to exceed, nothing more that could be found there matters.
  const exceeds = ({ probe }: Searched): boolean => (probe?.pfd ?? -Infinity) > limit;
  const isSettled = ({ code, area }: Neighbour): boolean =>
    parts.filter(exceeds).some(({ neighbour: own }) => (own.doubt ? own.area === area : own.code === code));
  const beyondMapKm = ({ area }: Neighbour): number => area.distanceKm(station) - radiusKm;
  for (const part of parts)
    if (beyondMapKm(part.neighbour) <= part.neighbour.accuracyKm) await search.onMap(part, rays, painted);
  const hidden = parts.filter(({ openGaps }) => openGaps.length > 0);
  for (const part of parts)
    if (map.searchKm > radiusKm && !isSettled(part.neighbour)) await search.beyondMap(part, options);

  // The neighbours beyond the search, on azimuths where the pfd is still over the limit at its edge.
  const edgeKm = searchesOn ? SEARCH_KM : radiusKm;
  const tooShort: Doubt = { kind: "search-radius", radiusKm: edgeKm };
  const peaks = searchesOn ? await peaksNearEdge(map, search, context) : rays.map((ray) => peakOf(ray, 1));
  const high = peaks.filter(({ pfd }) => pfd > limit);
  const reachKm = high.reduce((most, { ray }) => Math.max(most, map.reachKm(ray.azimuthDeg)), 0);
  const beyond: (Peak & { readonly towards: Neighbour })[] = [];
  for (const one of high.length > 0 ? territories.neighbours(station, reachKm, map.home) : []) {
    // Of the countries that have no row, the nearest is enough to raise the doubt.
    if (isSettled(one) || (beyond.length > 0 && one.area.distanceKm(station) > edgeKm)) continue;
    const crossings = crossingsOf(station, one, reachKm);
    for (const peak of high)
      if (crossings(peak.ray.azimuthDeg, edgeKm, map.reachKm(peak.ray.azimuthDeg)).length > 0)
        beyond.push({ ...peak, towards: one });
  }
  const atEdge = beyond.filter(({ ray }) => !ray.gap).sort((a, b) => b.pfd - a.pfd);

  const judged = parts.flatMap((found) => {
    const { neighbour, probe, over, openGaps } = found;
    const { code, name, area, accuracyKm, doubt } = neighbour;
    const judgement = judgeNeighbour(found, options);
    const isMarginal = accuracyKm > 0 && !doubt && !over.some(([, , isDeep]) => isDeep);
    if (judgement.status === "exceeds" && isMarginal)
      notes.warn(`Exceeds in ${name} only within the error of its border, ${accuracyKm} km`, station.id);
    const border = over.length > 0 && borderDoubt(neighbour, 0);
    // It lies beyond the map, and nothing brings it in.
    if (!probe && !border && openGaps.length === 0 && beyondMapKm(neighbour) > 0) return [];
    const isCut = atEdge.some(({ towards }) => towards.area === area);
    const finding = { subject: station.id, counterpart: code, ...judgement, ...pathCells(probe) };
    const own = [border, isCut && tooShort, ...(doubt ? [] : suspects.about(station))];
    return { neighbour, probe, finding, doubts: own };
  });
  const rows: JudgedRow[] = weighNeighbours(judged, doubts);
  const range = searchesOn ? "reach of the limit" : `${radiusKm} km`;
  if (rows.length === 0 && limit < Infinity) notes.warn(`No other country lies within ${range}`, station.id);

  if (atEdge.length > 0) {
    const [{ ray, ring, pfd, towards }] = atEdge;
    const answer = await map.emitter.probe(context, placeOn(station, ray, ring), 1000 * ray.stepKm);
    const probe = isGap(answer) ? undefined : answer;
    const why = `still over the limit on azimuth ${formatNumber(ray.azimuthDeg, 1)}°, towards ${towards.name}`;
    const judgement = doubts.alone(tooShort);
    const cells = { value: pfd, limit, unit: pfdUnit(options), reason: joinReasons(why, judgement.reason) };
    const parties = { subject: station.id, counterpart: "edge of the search" };
    rows.push({ probe, finding: { ...parties, ...judgement, ...cells, ...pathCells(probe) } });
  }
  const mayHide = hidden.some(({ neighbour }) => !isSettled(neighbour)) || atEdge.length < beyond.length;
  return [...rows, ...judgeShortMap(station, rays, mayHide || limit === Infinity, notes)];
}

/** A map that ends early is a finding where that matters to a verdict, or where nothing at all was mapped. */
function judgeShortMap(site: Station, rays: SweptRay[], matters: boolean, notes: Notes): JudgedRow[] {
  const gaps = rays.flatMap(({ gap }) => gap ?? []);
  if (gaps.length === 0) return [];
  const share = formatNumber((360 * gaps.length) / rays.length, 1);
  const gap = gapIn(`the map ends early on ${share}° of azimuth`, joinGaps(gaps));
  if (!matters && rays.some(({ first, end }) => end > first)) {
    notes.warn(`No verdict depends on it, but ${gap.gap}`, site.id);
    return [];
  }
  const shortest = rays.reduce((a, b) => (b.end < a.end ? b : a));
  const place = { ...placeOn(site, shortest, shortest.end), distance_km: shortest.end * shortest.stepKm };
  const counterpart = gaps.every(({ kind }) => kind === "out-of-range") ? "map" : "missing terrain";
  return [{ finding: { subject: site.id, counterpart, ...notAssessed(gap), ...place } }];
}

function judgeNeighbour({ neighbour, probe, gaps, openGaps }: Searched, options: Options): Judgement {
  const { limit_dbw_m2: limit } = options;
  const figures = probe && { value: probe.pfd, limit, unit: pfdUnit(options) };
  const unseen = `part of ${neighbour.name} has no prediction`;
  const judged = figures && limit !== undefined ? atMost(figures.value, limit, figures.unit) : undefined;
  if (judged?.status === "exceeds")
    return { ...judged, reason: gaps[0] && `it may be higher, since ${gapIn(unseen, joinGaps(gaps)).gap}` };
  if (openGaps.length > 0) return { ...notAssessed(gapIn(unseen, joinGaps(openGaps))), ...figures };
  if (limit === undefined)
    return { ...notAssessed({ kind: "missing-value", gap: "the analysis has no limit_dbw_m2" }), ...figures };
  if (gaps.length > 0) return { ...clear(`${unseen}, but is under the limit over any terrain`), ...judged };
  return judged ?? clear("no point of it, as it is drawn, lies where the search went");
}

interface Peak {
  readonly ray: SweptRay;
  readonly ring: number;
  readonly pfd: number;
}

/** The highest of a ray's last few values. */
function peakOf(ray: SweptRay, rings: number): Peak {
  let peak = { ray, ring: 0, pfd: -Infinity };
  for (let ring = Math.max(ray.first, ray.end - rings); ring < ray.end; ring++)
    if (pfdOn(ray, ring) > peak.pfd) peak = { ray, ring, pfd: pfdOn(ray, ring) };
  return peak;
}

async function peaksNearEdge(map: MapPlan, search: PfdSearch, { ground }: RunContext): Promise<Peak[]> {
  const rays = sparseRays(map.emitter, SEARCH_KM, ground.profileStepM)
    .filter(({ azimuthDeg }) => map.reachKm(azimuthDeg) > SEARCH_KM)
    .map((ray) => ({ ...ray, first: ray.last - Math.floor(EDGE_KM / ray.stepKm) }));
  return (await search.sweep(rays)).filter(({ gap }) => !gap).map((ray) => peakOf(ray, Infinity));
}

function pathCells(probe: Probe | undefined): Row {
  if (!probe) return {};
  const { lat, lon, path, loss } = probe;
  const way = { distance_km: path.distanceKm, azimuth_deg: path.txTakeOff.azimuthDeg };
  const terms = { loss_db: loss.lossDb, tx_gain_dbi: loss.request.txGainDbi, mechanism: loss.mechanism };
  return { lat, lon, ...way, ...terms };
}
