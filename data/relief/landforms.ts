import { clamp } from "../../geo/position.js";
import { fractal } from "./noise.js";

const LAT_DEGREE_KM = 111;
const LON_DEGREE_KM = 71;

type Ridge = readonly [
  lat1: number,
  lon1: number,
  lat2: number,
  lon2: number,
  riseM: number,
  halfWidthKm: number,
];

const RIDGES: readonly Ridge[] = [
  [50.78, 15.5, 50.735, 15.76, 1150, 7], // Giant Mountains
  [50.87, 15.2, 50.83, 15.36, 720, 7], // Jizera Mountains
  [50.85, 14.6, 50.73, 14.99, 430, 5], // Lusatian Mountains and Ještěd
  [51.05, 14.25, 51.0, 14.6, 260, 11], // Lusatian Highlands
  [50.65, 13.5, 50.8, 14.1, 520, 10], // Ore Mountains
  [50.55, 13.9, 50.66, 14.35, 380, 6], // Central Bohemian Uplands
  [50.95, 15.8, 50.7, 16.25, 400, 9], // Kaczawa and Wałbrzych Mountains
  [50.69, 16.46, 50.58, 16.63, 620, 5], // Owl Mountains
  [50.865, 16.7, 50.86, 16.71, 480, 2.5], // Ślęża
  [50.47, 16.3, 50.17, 16.56, 680, 6.5], // Table and Orlické Mountains
  [50.2, 16.85, 50.33, 16.93, 880, 6], // Śnieżnik
  [50.2, 17.1, 50.05, 17.25, 1020, 8], // Hrubý Jeseník
  [49.98, 17.4, 49.7, 17.6, 400, 17], // Nízký Jeseník
  [49.38, 17.78, 49.5, 18.4, 620, 8], // Beskids
  [49.1, 17.2, 49.17, 17.33, 300, 5], // Chřiby
  [49.68, 16.05, 49.42, 16.8, 360, 17], // Žďár Hills and Drahany Highlands
  [49.5, 14.7, 49.22, 15.5, 300, 28], // Bohemian-Moravian Highlands
  [49.65, 13.8, 49.85, 14.15, 360, 9], // Brdy
  [49.05, 13.6, 48.9, 14.1, 650, 16], // Bohemian Forest
];

/** Height above sea level before rivers have cut into it. */
export function landformM(lat: number, lon: number): number {
  const [x, y] = [lon * LON_DEGREE_KM, lat * LAT_DEGREE_KM];
  // A wandering position keeps the ridges from being straight.
  const east = x + 2.2 * fractal(x / 11, y / 11, 2);
  const north = y + 2.2 * fractal(x / 11 + 70, y / 11 + 40, 2);
  let riseM2 = 0;
  for (const ridge of RIDGES) {
    const away = distance2Km2(east, north, ridge) / (ridge[5] * ridge[5]);
    const riseM = ridge[4] / (1 + 0.6 * away + 0.04 * away * away);
    riseM2 += riseM * riseM;
  }
  const riseM = Math.sqrt(riseM2);
  const plainM = 75 + 150 / (1 + Math.exp((lat + 0.17 * (lon - 15) - 51.2) * 3.5));
  const hillsM = (30 + 0.36 * Math.min(riseM, 400)) * (0.9 + fractal(x / 8, y / 8, 5));
  return Math.max(plainM + riseM + hillsM, 40);
}

function distance2Km2(x: number, y: number, ridge: Ridge): number {
  const [fromX, fromY] = [x - ridge[1] * LON_DEGREE_KM, y - ridge[0] * LAT_DEGREE_KM];
  const [alongX, alongY] = [(ridge[3] - ridge[1]) * LON_DEGREE_KM, (ridge[2] - ridge[0]) * LAT_DEGREE_KM];
  const t = clamp((fromX * alongX + fromY * alongY) / (alongX * alongX + alongY * alongY), 0, 1);
  return (fromX - t * alongX) ** 2 + (fromY - t * alongY) ** 2;
}
