import type { MaskCorner } from "../../itu/rejection.js";

const MOST_CORNERS = 50;
const CORNER = /^(\d+\.?\d*|\.\d+):(\d+\.?\d*|\.\d+)$/;

/** The corners of text such as "0:0 12:2 14:30", in MHz and dB. Undefined for text that is no mask. */
export function parseMask(text: string): MaskCorner[] | undefined {
  const pairs = text
    .slice(0, 2000)
    .replace(/ ?: ?/g, ":")
    .split(/[\s,;]+/)
    .filter(Boolean);
  const corners = pairs.map((pair): MaskCorner => {
    const [, offset, attenuation] = CORNER.exec(pair) ?? [];
    return [Number(offset), Number(attenuation)];
  });
  const isSound = corners.every(
    ([offsetMHz, db], i) => offsetMHz >= (corners[i - 1]?.[0] ?? 0) && offsetMHz <= 100_000 && db <= 200,
  );
  return isSound &&
    corners.length >= 2 &&
    corners.length <= MOST_CORNERS &&
    corners[corners.length - 1][0] > 0
    ? corners
    : undefined;
}

export const maskText = (corners: readonly MaskCorner[]): string =>
  corners.map((corner) => corner.join(":")).join(" ");
