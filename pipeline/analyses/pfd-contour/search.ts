import type { Area } from "../../../geo/area.js";
import { boundsAround } from "../../../geo/bounds.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import { course, destination } from "../../../geo/geodesic.js";
import { pixelCentre } from "../../../geo/grid.js";
import type { LatLon } from "../../../geo/position.js";
import { type Track, trackFrom } from "../../../geo/profile/track.js";
import type { RunContext } from "../analysis.js";
import { collect, inBatches } from "../common/batches.js";
import type { Neighbour } from "../common/territories/territories.js";
import { Worst } from "../common/worst.js";
import { type Crossing, crossingsOf, raysInto } from "./crossings.js";
import type { Probe } from "./emitter.js";
import { type Fan, fanOf, type Ray, raysOf } from "./fan.js";
import type { Options } from "./options.js";
import { type Maps, recomputePixel } from "./pixels.js";
import type { MapPlan } from "./plan.js";
import { pfdOn, placeOn, POINTS_PER_TASK, sectorsOf, type SweptRay } from "./sweep.js";
import { tasks } from "./tasks.js";

/** What the search of a neighbour has found. */
export class Searched {
  /** The highest pfd. */
  probe?: Probe;
  /** Why parts of it have no value, and of those the ones that could hide an exceedance. */
  readonly gaps: Gap[] = [];
  readonly openGaps: Gap[] = [];
  /** Where samples are over the limit: in it, or within its border's error of it. */
  readonly over: Crossing[] = [];

  constructor(readonly neighbour: Neighbour) {}

  add(probe: Probe | undefined): void {
    if (probe && probe.pfd > (this.probe?.pfd ?? -Infinity)) this.probe = probe;
  }
}

const LEADERS = 6;
const CLIMBS = 4;
const CLIMB_HALVINGS = 3;
const MOVES_PER_HALVING = 3;
// A border is probed at every step, up to this many points for each radial, or a million points of profile in all.
const BORDER_POINTS_PER_RADIAL = 2;
// Beyond the map, a finer search than this would take minutes.
const FINEST_M = { resolution: 90, step: 30 };

/** Searches one transmitter's neighbours for their highest pfd. */
export class PfdSearch {
  constructor(
    private readonly map: MapPlan,
    private readonly limit: number,
    private readonly context: RunContext,
  ) {}

  async sweep(rays: readonly Ray[]): Promise<SweptRay[]> {
    const sectors = sectorsOf(this.map.emitter.source, rays);
    return (await collect(this.context.run(tasks.sweepSector, sectors))).flat();
  }

  /**
   * The highest pfd is always from a path of its own, and at least that of every sample, border point and pixel in
   * the country: a pixel that seems higher, from a neighbour beyond the border, is recomputed on the map.
   */
  async onMap(found: Searched, rays: readonly SweptRay[], maps: Maps): Promise<void> {
    const { values } = maps.pfd;
    const inside = found.neighbour.area.rasterise(maps.pfd);
    const leaders = new Worst<number>(LEADERS);
    for (let pixel = 0; pixel < values.length; pixel++)
      if (inside[pixel] && -values[pixel] < leaders.cutDb) leaders.add(-values[pixel], pixel);
    const starts = leaders.take().map((pixel) => pixelCentre(maps.pfd, pixel));
    await this.among(found, this.map.fan, rays, 0, starts);
    for (let pixel = 0; found.probe && pixel < values.length; pixel++) {
      if (inside[pixel] && values[pixel] > found.probe.pfd)
        found.add(await recomputePixel(maps, pixel, this.map.emitter, this.context));
    }
  }

  /** Computes only where the limit could be exceeded in the neighbour. */
  async beyondMap(found: Searched, { radius_km: fromKm, resolution_m: resolutionM }: Options): Promise<void> {
    const { emitter, searchKm, reachKm } = this.map;
    const stepM = Math.max(this.context.ground.profileStepM, FINEST_M.step);
    const fan = fanOf(searchKm, Math.max(resolutionM, FINEST_M.resolution), stepM, emitter.antenna);
    const crossings = crossingsOf(emitter.source.station, found.neighbour, searchKm);
    await this.among(found, fan, await this.sweep(raysInto(crossings, raysOf(fan), fromKm, reachKm)), fromKm);
  }

  private async among(
    found: Searched,
    fan: Fan,
    rays: readonly SweptRay[],
    fromKm: number,
    starts: readonly LatLon[] = [],
  ): Promise<void> {
    const { map, context, limit } = this;
    const { station } = map.emitter.source;
    const { neighbour, gaps, openGaps, over } = found;
    const { area } = neighbour;
    const radiusKm = fan.intervals * fan.stepKm;
    const crossings = crossingsOf(station, neighbour, radiusKm);
    const samples = new Worst<LatLon>(LEADERS);
    for (const ray of rays) {
      const { azimuthDeg, stepKm, gap } = ray;
      const hidden = gap && crossings(azimuthDeg, Math.max(fromKm, (ray.end - 1) * stepKm), radiusKm).at(0);
      if (hidden) gaps.push(gap);
      if (hidden && hidden[0] < map.reachKm(azimuthDeg)) openGaps.push(gap);
      let track: Track | undefined;
      for (const crossing of crossings(azimuthDeg, fromKm, radiusKm)) {
        let isOver = false;
        const last = Math.min(ray.end - 1, crossing[1] / stepKm + 1e-6);
        for (let ring = Math.max(ray.first, Math.ceil(crossing[0] / stepKm)); ring <= last; ring++) {
          const pfd = pfdOn(ray, ring);
          isOver ||= pfd > limit;
          if (!(-pfd < samples.cutDb)) continue;
          track ??= trackFrom(station, azimuthDeg, stepKm, ray.last);
          if (area.contains({ lat: track.lats[ring], lon: track.lons[ring] }))
            samples.add(-pfd, placeOn(station, ray, ring));
        }
        if (isOver) over.push(crossing);
      }
      track?.release();
    }

    const points = this.borderPoints(area, fan, fromKm);
    const reads = boundsAround(station, radiusKm + fan.stepKm);
    const batches = inBatches(points, 4 * Math.ceil(POINTS_PER_TASK / fan.intervals));
    const probing = batches.map((some) => ({ input: { source: map.emitter.source, points: some }, reads }));
    const onBorder = new Worst<LatLon>(LEADERS);
    for (const [i, pfd] of (await collect(context.run(tasks.probeBorder, probing))).flat().entries()) {
      if (isGap(pfd)) gaps.push(pfd);
      else onBorder.add(-pfd, points[i]);
      if (isGap(pfd) && this.isInReach(points[i])) openGaps.push(pfd);
    }

    const probes: (Probe | Gap)[] = [];
    for (const point of samples.take())
      probes.push(await map.emitter.probe(context, point, 1000 * fan.stepKm));
    for (const point of [...onBorder.take(), ...starts]) probes.push(await map.emitter.probe(context, point));
    const highest = probes.filter((one): one is Probe => !isGap(one)).sort((a, b) => b.pfd - a.pfd);
    for (const start of highest.slice(0, CLIMBS)) found.add(await this.climb(area, fan, start));
  }

  private isInReach(point: LatLon): boolean {
    const { azimuthDeg, distanceKm } = course(this.map.emitter.source.station, point);
    return distanceKm < this.map.reachKm(azimuthDeg);
  }

  /** The nearest first. Beyond the map, only those where the bound could exceed. */
  private borderPoints(area: Area, fan: Fan, fromKm: number): LatLon[] {
    const { station } = this.map.emitter.source;
    const radiusKm = fan.intervals * fan.stepKm;
    const isAsked = (point: LatLon): boolean => {
      const { distanceKm } = course(station, point);
      return distanceKm <= radiusKm && (fromKm === 0 || (distanceKm > fromKm && this.isInReach(point)));
    };
    const runs = area.edgeRuns(Math.max(fan.stepKm, radiusKm / 5000), { centre: station, radiusKm });
    const points = runs.flat().filter(isAsked);
    const most = Math.max(BORDER_POINTS_PER_RADIAL * fan.radials, 1e6 / fan.intervals);
    const every = Math.ceil(points.length / most);
    return [...[area.nearestEdgePoint(station)].filter(isAsked), ...points.filter((_, i) => i % every === 0)];
  }

  /** A summit or a beam's centre may lie between samples, so this looks round a point in ever smaller steps. */
  private async climb(area: Area, fan: Fan, start: Probe): Promise<Probe> {
    let top = start;
    for (let halving = 1; halving <= CLIMB_HALVINGS; halving++) {
      for (let move = 0, from: Probe | undefined; move < MOVES_PER_HALVING && from !== top; move++) {
        from = top;
        for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 45) {
          const point = destination(from, azimuthDeg, fan.stepKm / 2 ** halving);
          if (!area.contains(point)) continue;
          const probe = await this.map.emitter.probe(this.context, point);
          if (isGap(probe) || probe.path.distanceKm > fan.intervals * fan.stepKm) continue;
          if (probe.pfd > top.pfd) top = probe;
        }
      }
    }
    return top;
  }
}
