import { type Grid, type GridShape, pixelCentre } from "../../../geo/grid.js";
import type { TaskContext } from "../analysis.js";
import type { Emitter, Probe } from "./emitter.js";
import { innermostRing, strideAt } from "./fan.js";
import { PixelPlane } from "./map-grid.js";
import type { Samples } from "./samples.js";

export interface Maps {
  readonly loss: Grid;
  readonly pfd: Grid;
}

// Near the mast the loss bends too sharply between rings to interpolate.
const EXACT_RINGS = 5;

/** Each pixel's centre, bilinearly in dB from the four samples round it. It has no value unless all four have. */
export async function paintMaps(
  grid: GridShape,
  samples: Samples,
  emitter: Emitter,
  context: TaskContext,
): Promise<Maps> {
  const blank = (): Grid => ({ ...grid, values: new Float32Array(grid.width * grid.height).fill(NaN) });
  const maps = { loss: blank(), pfd: blank() };
  const { fan } = samples;
  const plane = new PixelPlane(grid, samples.site, fan.firstAzimuthDeg);
  const strides = Uint8Array.from({ length: fan.intervals + 1 }, (_, ring) => strideAt(fan, ring));
  const central: number[] = [];
  for (let row = 0; row < grid.height; row++) {
    plane.readRow(row);
    paintRow(maps, row * grid.width, plane, samples, strides, central);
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
  const probe = "gap" in answer ? undefined : answer;
  loss.values[pixel] = probe?.loss.lossDb ?? NaN;
  pfd.values[pixel] = probe?.pfd ?? NaN;
  return probe;
}

function paintRow(
  maps: Maps,
  firstPixel: number,
  { along, across }: PixelPlane,
  { fan, values, offsets }: Samples,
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
      const a = offsets[before] + 2 * ring;
      const b = offsets[before + stride === radials ? 0 : before + stride] + 2 * ring;
      const weight = 1 - Math.abs(out - ring);
      loss += weight * (values[a] + share * (values[b] - values[a]));
      pfd += weight * (values[a + 1] + share * (values[b + 1] - values[a + 1]));
    }
    losses[firstPixel + column] = loss;
    pfds[firstPixel + column] = pfd;
  }
}
