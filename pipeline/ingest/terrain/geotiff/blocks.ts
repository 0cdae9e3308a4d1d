import { blockWindow } from "../raster-file.js";
import type { RangeReader } from "../read-range.js";
import type { Stored } from "../values.js";
import { decompress } from "./decompress.js";
import type { Layout } from "./layout.js";
import { rowBytes, sampleType, toSamples } from "./samples.js";

interface Window {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Sparse chunks, masked pixels and whatever lies past the image's edge are marked as absent, never as 0. */
export async function readBlock(
  reader: RangeReader,
  layout: Layout,
  mask: Layout | undefined,
  block: number,
): Promise<Stored> {
  const { left, top, rows } = blockWindow(layout, block);
  const window = { left, top, width: layout.blockWidth, height: rows };
  const { samples, present } = await readWindow(reader, layout, window);
  if (mask) {
    const shown = (await readWindow(reader, mask, window)).samples;
    for (let i = 0; i < present.length; i++) if (shown[i] === 0) present[i] = 0;
  }
  return { samples, present: present.includes(0) ? present : undefined };
}

async function readWindow(reader: RangeReader, layout: Layout, window: Window): Promise<Required<Stored>> {
  const { chunkWidth, chunkHeight, interleave, band } = layout;
  const Type = sampleType(layout.format, layout.bits) ?? Uint8Array;
  const samples = new Type(window.width * window.height);
  const present = new Uint8Array(samples.length);
  const right = Math.min(window.left + window.width, layout.width);
  const bottom = Math.min(window.top + window.height, layout.height);
  for (let top = window.top - (window.top % chunkHeight); top < bottom; top += chunkHeight) {
    for (let left = window.left - (window.left % chunkWidth); left < right; left += chunkWidth) {
      const index = (top / chunkHeight) * Math.ceil(layout.width / chunkWidth) + left / chunkWidth;
      if (layout.byteCounts[index] === 0) continue;
      const packed = reader.read(layout.offsets[index], layout.byteCounts[index]);
      const unpacked = await decompress(packed, layout, chunkHeight * rowBytes(layout));
      const chunk = toSamples(unpacked.bytes, layout, Math.min(chunkHeight, bottom - top), unpacked.native);
      const first = Math.max(left, window.left);
      const count = Math.min(left + chunkWidth, right) - first;
      for (let row = Math.max(top, window.top); row < Math.min(top + chunkHeight, bottom); row++) {
        const from = (row - top) * chunkWidth + first - left;
        const to = (row - window.top) * window.width + first - window.left;
        if (interleave === 1) samples.set(chunk.subarray(from, from + count), to);
        else for (let i = 0; i < count; i++) samples[to + i] = chunk[(from + i) * interleave + band];
        if (unpacked.present) present.set(unpacked.present.subarray(from, from + count), to);
        else present.fill(1, to, to + count);
      }
    }
  }
  return { samples, present };
}
