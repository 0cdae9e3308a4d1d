import type { Area } from "../../../geo/area.js";
import { destination } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { type Track, trackFrom } from "../../../geo/profile/track.js";
import type { TaskContext } from "../analysis.js";
import type { Emitter, Probe } from "./emitter.js";
import { azimuthOf, firstRing } from "./fan.js";
import { pixelCentre } from "../../../geo/grid.js";
import { type Maps, recomputePixel } from "./pixels.js";
import type { Neighbour } from "./plan-map.js";
import type { Samples } from "./samples.js";

/** All that is known round one transmitter. */
export interface Field {
  readonly emitter: Emitter;
  readonly samples: Samples;
  readonly maps: Maps;
  readonly context: TaskContext;
}

const LEADERS = 6;
const CLIMBS = 4;
const CLIMB_HALVINGS = 3;
const MOVES_PER_HALVING = 3;

/** The few highest of many values. */
class Leaders<Item> {
  private readonly held: { pfd: number; item: Item }[] = [];
  /** A value must be above this to enter. */
  floor = -Infinity;

  add(pfd: number, item: Item): void {
    this.held.push({ pfd, item });
    this.held.sort((a, b) => b.pfd - a.pfd).splice(LEADERS);
    if (this.held.length === LEADERS) this.floor = this.held[LEADERS - 1].pfd;
  }

  get items(): Item[] {
    return this.held.map(({ item }) => item);
  }
}

/**
 * The highest pfd in a country, always from a path of its own. It is at least that of every sample, border point
 * and pixel there: a pixel that seems higher, from a neighbour beyond the border, is recomputed on the map.
 */
export async function worstPoint(
  field: Field,
  neighbour: Neighbour,
  borderPfds: readonly number[],
  inside: Uint8Array,
): Promise<Probe | undefined> {
  const { emitter, samples, maps, context } = field;
  const { values: pixels } = maps.pfd;
  const onBorder = new Leaders<LatLon>();
  borderPfds.forEach((pfd, i) => pfd > onBorder.floor && onBorder.add(pfd, neighbour.border[i]));
  const ofPixels = new Leaders<number>();
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    if (inside[pixel] && pixels[pixel] > ofPixels.floor) ofPixels.add(pixels[pixel], pixel);
  }

  const probes: Probe[] = [];
  const tryAt = async (point: LatLon, stepM?: number): Promise<void> => {
    const probe = await emitter.probe(context, point, stepM);
    if (!("gap" in probe)) probes.push(probe);
  };
  for (const point of highestSamples(samples, neighbour)) await tryAt(point, 1000 * samples.fan.stepKm);
  for (const point of onBorder.items) await tryAt(point);
  for (const pixel of ofPixels.items) await tryAt(pixelCentre(maps.pfd, pixel));
  let worst: Probe | undefined;
  for (const start of probes.sort((a, b) => b.pfd - a.pfd).slice(0, CLIMBS)) {
    const top = await climb(field, neighbour.country.area, start);
    if (!worst || top.pfd > worst.pfd) worst = top;
  }

  if (!worst || ofPixels.items.every((pixel) => pixels[pixel] <= (worst?.pfd ?? -Infinity))) return worst;
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    if (!inside[pixel] || !(pixels[pixel] > worst.pfd)) continue;
    const probe = await recomputePixel(maps, pixel, emitter, context);
    if (probe && probe.pfd > worst.pfd) worst = probe;
  }
  return worst;
}

function highestSamples(samples: Samples, { country: { area }, distanceKm }: Neighbour): LatLon[] {
  const { fan, values, offsets } = samples;
  const leaders = new Leaders<readonly [number, number]>();
  for (let radial = 0; radial < fan.radials && area.hasInside; radial++) {
    let track: Track | undefined;
    const first = Math.max(firstRing(fan, radial), Math.floor(distanceKm / fan.stepKm));
    for (let ring = first; ring <= fan.intervals; ring++) {
      const pfd = values[offsets[radial] + 2 * ring + 1];
      if (!(pfd > leaders.floor)) continue;
      track ??= trackFrom(samples.site, azimuthOf(fan, radial), fan.stepKm, fan.intervals);
      if (area.contains({ lat: track.lats[ring], lon: track.lons[ring] })) leaders.add(pfd, [radial, ring]);
    }
    track?.release();
  }
  return leaders.items.map(([radial, ring]) => samples.position(radial, ring));
}

/** A summit or a beam's centre may lie between samples, so this looks round a point in ever smaller steps. */
async function climb(
  { emitter, samples: { fan }, context }: Field,
  area: Area,
  start: Probe,
): Promise<Probe> {
  let top = start;
  for (let halving = 1; halving <= CLIMB_HALVINGS; halving++) {
    for (let move = 0, from: Probe | undefined; move < MOVES_PER_HALVING && from !== top; move++) {
      from = top;
      for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 45) {
        const point = destination(from, azimuthDeg, fan.stepKm / 2 ** halving);
        if (!area.contains(point)) continue;
        const probe = await emitter.probe(context, point);
        if ("gap" in probe || probe.path.distanceKm > fan.intervals * fan.stepKm) continue;
        if (probe.pfd > top.pfd) top = probe;
      }
    }
  }
  return top;
}

const SHADOW_STRIDE = 8;

/** Why part of a country has no value, if any has none. Slivers that this misses cross the border, which is probed. */
export function hiddenBy(
  { fan, breaks, site }: Samples,
  { country: { area }, distanceKm }: Neighbour,
): string | undefined {
  return breaks.find(({ radial, ring }) => {
    const track = trackFrom(site, azimuthOf(fan, radial), fan.stepKm, fan.intervals);
    let found = false;
    for (
      let i = Math.max(ring, Math.floor(distanceKm / fan.stepKm));
      i < track.count && !found;
      i += SHADOW_STRIDE
    ) {
      found = area.contains({ lat: track.lats[i], lon: track.lons[i] });
    }
    track.release();
    return found;
  })?.gap;
}
