import { sharedArray } from "../../../geo/terrain/blocks.js";
import { VOID } from "../../../geo/terrain/raster.js";
import { ZONE_OF_CODE } from "../../../geo/zones/zone-raster.js";
import type { HeightUnit, RasterSource } from "../ground/ground-settings.js";
import { InputError } from "../input-error.js";

export type Role = "terrain" | "cover" | "zones";

export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

export interface Stored {
  readonly samples: Samples;
  /** 0 where the file holds nothing for a sample. */
  readonly present?: Uint8Array;
}

/** What a file says of its values, in its own words. */
export interface Band {
  readonly nodata?: string;
  readonly scale?: string;
  readonly offset?: string;
  readonly unit?: string;
  /** Metres in the unit of its vertical coordinate system. */
  readonly verticalUnitM?: number;
  readonly ellipsoidal?: boolean;
}

/** metres = stored × scale + offset. */
export interface ValueCoding {
  /** Nothing marks no data, so a 0 may be the fill that a program left where it had nothing to write. */
  readonly untagged?: boolean;
  readonly scale: number;
  readonly offset: number;
  readonly nodata: readonly number[];
  /** The heights are declared to be above the ellipsoid. */
  readonly ellipsoidal?: boolean;
}

export const METRES_PER: Readonly<Record<HeightUnit, number>> = { m: 1, ft: 0.3048, "us-ft": 1200 / 3937 };

/** Beyond the Challenger Deep and Everest, or the tallest building, a value can only mean no data. */
const PLAUSIBLE_M = { terrain: [-11_100, 8_900], cover: [-100, 900], zones: [0.5, 30_000] } as const;

/** For a format that is in metres by its definition. */
export function plainCoding({ unit = "m", nodata }: RasterSource): ValueCoding {
  return { scale: METRES_PER[unit], offset: 0, nodata: nodata === undefined ? [] : [nodata] };
}

/** Metres in shared memory, with one code for every kind of void. Whole metres take half the room. */
export function toPosts(
  { samples, present }: Stored,
  coding: ValueCoding,
  role: Role,
  file: string,
): Int16Array | Float32Array {
  const { scale, offset } = coding;
  const fractional =
    samples instanceof Float32Array || samples instanceof Float64Array || scale !== 1 || offset !== 0;
  const posts = fractional
    ? sharedArray(Float32Array, samples.length)
    : sharedArray(Int16Array, samples.length);
  const voids = voidCodes(samples, coding, role);
  const [lowest, highest] = PLAUSIBLE_M[role];
  // Nearly all values are plausible and lie between the codes for a void, so that a plain copy is right for them.
  const below = Math.max(lowest, ...voids.filter((code) => code <= 0));
  const above = Math.min(highest, ...voids.filter((code) => code > 0));
  const scaled = scale !== 1 || offset !== 0;
  const next = scaled
    ? (i: number): number => i
    : (i: number): number => nextOutside(samples, i, below, above);
  if (!scaled) posts.set(samples);
  for (let i = next(0); i < samples.length; i = next(i + 1)) {
    const metres = samples[i] * scale + offset;
    posts[i] = metres >= lowest && metres <= highest && !voids.includes(samples[i]) ? metres : VOID;
  }
  if (present) for (let i = 0; i < posts.length; i++) if (present[i] === 0) posts[i] = VOID;
  if (role === "zones") checkZoneCodes(posts, file);
  return posts;
}

function nextOutside(samples: Samples, start: number, below: number, above: number): number {
  let i = start;
  while (i < samples.length && samples[i] > below && samples[i] < above) i++;
  return i;
}

function voidCodes(samples: Samples, { nodata }: ValueCoding, role: Role): number[] {
  const codes = [...nodata, -32768, -32767, -9999, -999];
  if (nodata.length === 0) {
    if (samples instanceof Int16Array) codes.push(32767);
    if (samples instanceof Uint16Array) codes.push(65535);
    if (samples instanceof Uint8Array && role !== "terrain") codes.push(255);
  }
  return samples instanceof Float32Array ? codes.map(Math.fround) : codes;
}

function checkZoneCodes(posts: Int16Array | Float32Array, file: string): void {
  for (let i = 0; i < posts.length; i++) {
    if (posts[i] === posts[i - 1] || posts[i] === VOID || ZONE_OF_CODE.has(posts[i])) continue;
    const fix = "use 1 for sea, 3 for coastal land, 4 for inland and 0 for no data";
    throw new InputError(`${posts[i]} is not the code of a zone`, fix, { file });
  }
}
