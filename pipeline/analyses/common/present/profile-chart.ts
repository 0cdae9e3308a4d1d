import { ZONE } from "../../../../geo/ground.js";
import { EARTH_RADIUS_KM } from "../../../itu/p452/climate.js";
import { wavelengthM } from "../../../itu/radio.js";
import type { Chart, Mark } from "../../../output/manifest/chart.js";
import type { TerrainPath } from "../paths/path-loss.js";

const MOST_POINTS = 400;
const FRESNEL_POINTS = 48;

const ZONE_BANDS = [
  { zone: ZONE.A2, label: "Inland (A2)", tone: "terrain" },
  { zone: ZONE.A1, label: "Coastal land (A1)", tone: "coast" },
  { zone: ZONE.B, label: "Sea (B)", tone: "sea" },
] as const;

const km = (value: number): number => Math.round(value * 1e4) / 1e4;
const metres = (value: number): number => Math.round(value * 10) / 10;

/** The path on the median effective Earth: the ground bulges, so that rays are straight. */
export function profileChart(path: TerrainPath, frequencyGHz: number): Chart {
  const { distancesKm, heightsM, coverM, zones } = path.profile;
  const { distanceKm: D, effectiveRadiusKm, txAltitudeM, rxAltitudeM, transHorizon } = path.geometry;
  const bulgeM = (atKm: number): number => (500 * atKm * (D - atKm)) / effectiveRadiusKm;
  const groundM = (i: number): number => heightsM[i] + bulgeM(distancesKm[i]);
  const horizons = [path.geometry.txHorizonKm, D - path.geometry.rxHorizonKm].map((atKm) =>
    distancesKm.findIndex((distance) => distance >= atKm - 1e-9),
  );
  const kept = thinned(path, horizons);
  const x = kept.map((i) => km(distancesKm[i]));
  const ground = kept.map((i) => metres(groundM(i)));

  // Closer together near the ends, where the zone curves most.
  const along = Array.from(
    { length: FRESNEL_POINTS + 1 },
    (_, k) => (D * (1 - Math.cos((k * Math.PI) / FRESNEL_POINTS))) / 2,
  );
  const fresnel = (side: number): number[] =>
    along.map((atKm) => {
      const radiusM = Math.sqrt((1000 * wavelengthM(frequencyGHz) * atKm * Math.max(0, D - atKm)) / D);
      return metres(txAltitudeM + ((rxAltitudeM - txAltitudeM) * atKm) / D + side * radiusM);
    });
  const [under, over] = [fresnel(-1), fresnel(1)];
  const cover = kept.map((i) => metres(groundM(i) + (coverM?.[i] ?? 0)));
  const levelM = Math.min(...kept.map((i) => heightsM[i]));
  const lowest = Math.min(levelM, ...under);
  const highest = Math.max(...cover, ...over);
  const padding = Math.max(5, 0.1 * (highest - lowest));
  const baseM = Math.floor(lowest - padding);

  const marks: Mark[] = [];
  for (const { zone, label, tone } of ZONE_BANDS) {
    // A band runs on to the next point, so that zones meet.
    const y = kept.map((i, k) =>
      zones[i] === zone || (k > 0 && zones[kept[k - 1]] === zone) ? ground[k] : null,
    );
    const y0 = y.map((top) => (top === null ? null : baseM));
    if (y.some((top) => top !== null)) marks.push({ draw: "band", label, tone, x, y, y0 });
  }
  if (coverM?.some((height) => height > 0)) {
    marks.push({ draw: "band", label: "Ground cover", tone: "series-2", x, y: cover, y0: ground });
  }
  const bulge = along.map((atKm) => metres(levelM + bulgeM(atKm)));
  const xs = along.map(km);
  marks.push(
    { draw: "line", label: "Earth bulge", tone: "neutral", dashed: true, x: xs, y: bulge },
    { draw: "band", label: "First Fresnel zone", tone: "series-4", x: xs, y: over, y0: under },
  );
  const ends = [metres(txAltitudeM), metres(rxAltitudeM)];
  const length = km(D);
  marks.push(
    { draw: "line", label: "Direct ray", tone: "series-1", dashed: transHorizon, x: [0, length], y: ends },
    {
      draw: "line",
      tone: "ink",
      x: [0, 0, 0, length, length],
      y: [ground[0], ends[0], null, ground[ground.length - 1], ends[1]],
    },
    { draw: "dots", tone: "ink", x: [0, length], y: ends },
    { draw: "note", tone: "ink", x: 0, y: ends[0], text: "Tx" },
    { draw: "note", tone: "ink", x: length, y: ends[1], text: "Rx" },
  );
  const [txAt, rxAt] = horizons.map((i) => km(distancesKm[i]));
  const [txTop, rxTop] = horizons.map((i) => metres(groundM(i)));
  const label = transHorizon ? "Horizons" : "Least clearance";
  if (transHorizon) {
    const y = [ends[0], txTop, null, rxTop, ends[1]];
    marks.push({ draw: "line", label, tone: "series-3", x: [0, txAt, txAt, rxAt, length], y });
  }
  marks.push({ draw: "dots", label, tone: "series-3", x: [txAt, rxAt], y: [txTop, rxTop] });

  return {
    title: `Terrain profile, k = ${(effectiveRadiusKm / EARTH_RADIUS_KM).toFixed(2)}`,
    x: { label: "Distance from the transmitter (km)", domain: [0, length] },
    y: { label: "Height with Earth bulge (m)", domain: [baseM, Math.ceil(highest + padding)] },
    marks,
  };
}

/** The points to draw: the ends, the horizons, and each stretch's highest and lowest points and first change of zone. */
function thinned({ profile: { heightsM, coverM, zones } }: TerrainPath, horizons: number[]): number[] {
  const points = heightsM.length;
  const stretch = points <= MOST_POINTS ? 1 : Math.ceil((2 * points) / MOST_POINTS);
  const topM = (i: number): number => heightsM[i] + (coverM?.[i] ?? 0);
  const kept = new Set([0, points - 1, ...horizons]);
  for (let first = 0; first < points; first += stretch) {
    let [peak, canopy, valley, change] = [first, first, first, 0];
    for (let i = first; i < Math.min(first + stretch, points); i++) {
      if (heightsM[i] > heightsM[peak]) peak = i;
      if (topM(i) > topM(canopy)) canopy = i;
      if (heightsM[i] < heightsM[valley]) valley = i;
      if (change === 0 && i > 0 && zones[i] !== zones[i - 1]) change = i;
    }
    for (const i of [peak, canopy, valley, change]) kept.add(i);
  }
  return [...kept].sort((a, b) => a - b);
}
