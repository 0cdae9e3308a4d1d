import { isGap } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import { cellCentre, type Grid, type GridShape, pixelCentre } from "../../../geo/grid.js";
import { type LatLon, RADIANS_PER_DEGREE } from "../../../geo/position.js";
import type { TaskContext } from "../analysis.js";
import type { Emitter, Probe } from "./emitter.js";
import { type Fan, innermostRing, strideAt } from "./fan.js";
import type { SweptRay } from "./sweep.js";

export interface Maps {
  readonly loss: Grid;
  readonly pfd: Grid;
}

// Near the mast the loss bends too sharply between rings to interpolate.
const EXACT_RINGS = 5;

/** Each pixel's centre, bilinearly in dB from the four samples round it. It has no value unless all four have. */
export async function paintMaps(
  { emitter, grid, fan }: { readonly emitter: Emitter; readonly grid: GridShape; readonly fan: Fan },
  rays: readonly SweptRay[],
  context: TaskContext,
): Promise<Maps> {
  const blank = (): Grid => ({ ...grid, values: new Float32Array(grid.width * grid.height).fill(NaN) });
  const maps = { loss: blank(), pfd: blank() };
  const plane = new PixelPlane(grid, emitter.source.station, fan.firstAzimuthDeg);
  const strides = Uint8Array.from({ length: fan.intervals + 1 }, (_, ring) => strideAt(fan, ring));
  const central: number[] = [];
  for (let row = 0; row < grid.height; row++) {
    plane.readRow(row);
    paintRow(maps, row * grid.width, plane, fan, rays, strides, central);
  }
  for (const pixel of central) await recomputePixel(maps, pixel, emitter, context);
  return maps;
}

/** Gives a pixel the values of its own path. */
export async function recomputePixel(
  { loss, pfd }: Maps,
  pixel: number,
  emitter: Emitter,
  context: TaskContext,
): Promise<Probe | undefined> {
  const answer = await emitter.probe(context, pixelCentre(pfd, pixel));
  const probe = isGap(answer) ? undefined : answer;
  loss.values[pixel] = probe?.loss.lossDb ?? NaN;
  pfd.values[pixel] = probe?.pfd ?? NaN;
  return probe;
}

function paintRow(
  maps: Maps,
  firstPixel: number,
  { along, across }: PixelPlane,
  fan: Fan,
  rays: readonly SweptRay[],
  strides: Uint8Array,
  central: number[],
): void {
  const { radials, intervals } = fan;
  const ringsPerKm = 1 / fan.stepKm;
  const radialsPerRadian = radials / (2 * Math.PI);
  const exactRings = innermostRing(fan) + EXACT_RINGS;
  const losses = maps.loss.values;
  const pfds = maps.pfd.values;
  for (let column = 0; column < along.length; column++) {
    const x = along[column];
    const y = across[column];
    const out = Math.sqrt(x * x + y * y) * ringsPerKm;
    if (out > intervals) continue;
    if (out < exactRings) {
      central.push(firstPixel + column);
      continue;
    }
    const turned = Math.atan2(y, x) * radialsPerRadian;
    const round = turned < 0 ? turned + radials : turned;
    const inner = Math.min(out | 0, intervals - 1);
    let loss = 0;
    let pfd = 0;
    for (let ring = inner; ring <= inner + 1; ring++) {
      const stride = strides[ring];
      const before = Math.min(round | 0, radials - 1) & -stride;
      const share = (round - before) / stride;
      const { values: a, first: aFirst } = rays[before];
      const { values: b, first: bFirst } = rays[before + stride === radials ? 0 : before + stride];
      const i = 2 * (ring - aFirst);
      const k = 2 * (ring - bFirst);
      const weight = 1 - Math.abs(out - ring);
      loss += weight * (a[i] + share * (b[k] - a[i]));
      pfd += weight * (a[i + 1] + share * (b[k + 1] - a[i + 1]));
    }
    losses[firstPixel + column] = loss;
    pfds[firstPixel + column] = pfd;
  }
}

/** Where the pixels' centres lie from a site: km along and across an azimuth, in the plane that keeps geodesics straight. */
class PixelPlane {
  readonly along: Float64Array;
  readonly across: Float64Array;
  /** Geodesics are solved at every this many pixels. Between them the plane is linear to 0.5 % of a pixel or better. */
  private readonly stride: number;
  private top = -1;
  private upper: Float64Array = new Float64Array(0);
  private lower: Float64Array = new Float64Array(0);

  constructor(
    private readonly grid: GridShape,
    private readonly site: LatLon,
    private readonly azimuthDeg: number,
  ) {
    const stepRad = Math.max(grid.lonStepDeg, grid.latStepDeg) * RADIANS_PER_DEGREE;
    this.stride = Math.max(1, Math.min(32, Math.floor(Math.sqrt(0.02 / stepRad))));
    this.along = new Float64Array(grid.width);
    this.across = new Float64Array(grid.width);
  }

  /** Fills `along` and `across`. Rows are taken in order. */
  readRow(row: number): void {
    const { grid, stride, along, across } = this;
    const top = row - (row % stride);
    const bottom = Math.min(top + stride, grid.height - 1);
    if (top !== this.top) {
      this.upper = this.top < 0 ? this.exactRow(top) : this.lower;
      this.lower = this.exactRow(bottom);
      this.top = top;
    }
    const { upper, lower } = this;
    const down = bottom > top ? (row - top) / (bottom - top) : 0;
    const node = (i: number): number => upper[i] + down * (lower[i] - upper[i]);
    for (let left = 0, k = 0; left < grid.width; left += stride, k += 2) {
      const x = node(k);
      const y = node(k + 1);
      const dx = (node(k + 2) - x) / stride;
      const dy = (node(k + 3) - y) / stride;
      for (let i = 0; i < stride && left + i < grid.width; i++) {
        along[left + i] = x + i * dx;
        across[left + i] = y + i * dy;
      }
    }
  }

  private exactRow(row: number): Float64Array {
    const nodes = new Float64Array(2 * (Math.ceil(this.grid.width / this.stride) + 1));
    for (let k = 0; 2 * k < nodes.length; k++) {
      const { distanceKm, azimuthDeg } = course(this.site, cellCentre(this.grid, k * this.stride, row));
      const angle = (azimuthDeg - this.azimuthDeg) * RADIANS_PER_DEGREE;
      nodes[2 * k] = distanceKm * Math.cos(angle);
      nodes[2 * k + 1] = distanceKm * Math.sin(angle);
    }
    return nodes;
  }
}
