import { course } from "../../../../geo/geodesic.js";
import { wrapLongitude } from "../../../../geo/position.js";
import { formatCount, formatNumber } from "../../manifest/format.js";
import { TONES } from "../../manifest/palette.js";
import { type Markup, markup } from "../../markup.js";
import { type Frame, tenths } from "./frame.js";
import type { Labels } from "./labels.js";

const STEPS_DEG = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60];
const LEAST_SPACING_PX = 55;
const LONGEST_BAR_PX = 150;

/** The meridians and parallels, and their labels, which stand outside the frame. */
export function graticule(frame: Frame): { lines: Markup; ticks: Markup[] } {
  const [west, south, east, north] = frame.extent;
  const step = STEPS_DEG.find((deg) => deg * frame.pixelsPerDegree >= LEAST_SPACING_PX) ?? 60;
  const multiples = (from: number, to: number): number[] =>
    Array.from({ length: Math.floor(to / step) - Math.ceil(from / step) + 1 }, (_, i) =>
      Number(((Math.ceil(from / step) + i) * step).toFixed(2)),
    );
  const named = (deg: number, letters: string): string =>
    `${formatNumber(Math.abs(deg))}°${deg % 180 === 0 ? "" : ` ${letters[deg > 0 ? 0 : 1]}`}`;
  const meridians = multiples(west, east).map((lon) => ({
    x: tenths(frame.x(lon)),
    text: named(wrapLongitude(lon), "EW"),
  }));
  const parallels = multiples(south, north).map((lat) => ({
    y: tenths(frame.y(lat)),
    text: named(lat, "NS"),
  }));
  const data = [
    ...meridians.map(({ x }) => `M${x} 0v${frame.height}`),
    ...parallels.map(({ y }) => `M0 ${y}h${frame.width}`),
  ];
  return {
    lines: markup`<path d="${data.join("")}" stroke="${TONES.ink}" stroke-opacity=".16" stroke-width=".6"/>`,
    ticks: [
      ...meridians
        .filter(({ x }) => x < frame.width - 18)
        .map(
          ({ x, text }) =>
            markup`<text class="tick" x="${x}" y="${frame.height + 13}" text-anchor="middle">${text}</text>`,
        ),
      ...parallels.map(
        ({ y, text }) =>
          markup`<text class="tick" x="-4" y="${tenths(y + 3.5)}" text-anchor="end">${text}</text>`,
      ),
    ],
  };
}

/** A bar of a round length, and the words that say where it is true. */
export function scaleBar(frame: Frame, labels: Labels): { bar: Markup; caption: string } {
  const lat = frame.isMercator ? Number(frame.latitudeAt(frame.height / 2).toFixed(1)) : 0;
  const kmPerPixel = (course({ lat, lon: 0 }, { lat, lon: 0.01 }).distanceKm * 100) / frame.pixelsPerDegree;
  const power = 10 ** Math.floor(Math.log10(kmPerPixel * LONGEST_BAR_PX));
  const km =
    [5, 2, 1].map((digit) => digit * power).find((length) => length / kmPerPixel <= LONGEST_BAR_PX) ?? power;
  const length = tenths(km / kmPerPixel);
  const [x, y] = [16, frame.height - 16];
  const text = km < 1 ? `${Math.round(km * 1000)} m` : `${formatCount(km)} km`;
  labels.reserve([0, y - 20, x + length + 30, frame.height]);
  return {
    bar: markup`<g aria-label="scale bar"><rect x="${x - 9}" y="${y - 17}" width="${tenths(length + 36)}" height="27" rx="2" fill="white" fill-opacity=".85"/><rect x="${x}" y="${y}" width="${length}" height="4" fill="white" stroke="${TONES.ink}" stroke-width=".8"/><rect x="${x}" y="${y}" width="${length / 2}" height="4" fill="${TONES.ink}"/><text x="${x}" y="${y - 5}" text-anchor="middle">0</text><text x="${tenths(x + length)}" y="${y - 5}" text-anchor="middle">${text}</text></g>`,
    caption: frame.isMercator
      ? `WGS84, Mercator, north up; the scale bar is true at ${formatNumber(Math.abs(lat))}° ${lat < 0 ? "S" : "N"}.`
      : "WGS84, plate carrée; the scale bar is true along the equator and the meridians.",
  };
}
