import { course, destination } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { LOWEST_PLAIN_MHZ } from "./band.js";
import { siteOf } from "./identity.js";
import type { Reading } from "./reading.js";
import type { Station } from "./station.js";
import type { Suspicion } from "./unexamined.js";

const isTerrestrial = (station: Station): boolean => station.stationClass !== "earth";

type Oddity = readonly [
  text: string,
  applies: (station: Station) => boolean,
  /** What the row would be without the slip. Absent where the slip can only overstate interference. */
  suspicion?: readonly [Suspicion, (station: Station) => Partial<Station>],
];

// Values that are possible, and so are kept, but that are more often a slip.
const ODDITIES: readonly Oddity[] = [
  [
    "An e.i.r.p. is above the 55 dBW that Article 21 allows a fixed or mobile station: check that it is not in dBm",
    (s) => isTerrestrial(s) && (s.eirpDbw ?? 0) > 55 && (s.frequencyMHz ?? Infinity) > 1000,
  ],
  [
    "An e.i.r.p. needs over 100 W into its antenna: check that it is not in dBm, and check the gain",
    (s) =>
      isTerrestrial(s) &&
      (s.eirpDbw ?? 0) <= 55 &&
      (s.eirpDbw ?? NaN) - (s.gainDbi ?? NaN) > 20 &&
      (s.frequencyMHz ?? 0) > 3000 &&
      (s.gainDbi ?? 0) > 20,
  ],
  [
    "An earth station's e.i.r.p. is above 95 dBW: check that it is not in dBm",
    (s) => !isTerrestrial(s) && (s.eirpDbw ?? 0) > 95,
  ],
  [
    "A frequency is below 100 MHz: check that it is not in GHz",
    (s) => (s.frequencyMHz ?? Infinity) < LOWEST_PLAIN_MHZ,
    ["frequency-in-ghz", ({ frequencyMHz = NaN }) => ({ frequencyMHz: 1000 * frequencyMHz })],
  ],
  [
    "An antenna is over 650 m above the ground: check that its height is not above sea level",
    (s) => (s.heightM ?? 0) > 650,
  ],
  [
    "A station is at 0° N, 0° E, which often stands for an unknown position",
    (s) => s.lat === 0 && s.lon === 0,
    ["null-position", () => ({ lat: undefined, lon: undefined })],
  ],
  [
    "A station of the Americas has an eastern longitude: west must be negative, or marked W",
    (s) =>
      s.lon > 30 &&
      s.lon < 140 &&
      /^(US|USA|CA|CAN|MX|MEX|BR|BRA|AR|ARG|CL|CHL|CO|COL|PE|PER)$/i.test(s.administration ?? ""),
    ["longitude-sign", ({ lon }) => ({ lon: -lon })],
  ],
];

export function questionValues(stations: readonly Station[], reading: Reading): void {
  for (const [text, applies, suspicion] of ODDITIES) {
    for (const station of stations.filter(applies)) {
      reading.warnings.add(text, station.id);
      if (suspicion) reading.suspect(station, suspicion[0], suspicion[1](station));
    }
  }
}

const SLIPS: readonly (readonly [slip: string, undo: (point: LatLon) => LatLon, suspicion: Suspicion])[] = [
  ["latitude and longitude were swapped", ({ lat, lon }) => ({ lat: lon, lon: lat }), "swapped-coordinates"],
  ["the longitude had the other sign", ({ lat, lon }) => ({ lat, lon: -lon }), "longitude-sign"],
  ["the latitude had the other sign", ({ lat, lon }) => ({ lat: -lat, lon }), "latitude-sign"],
];

/** Questions a station that lies far from the rest of its list, where one slip would explain it. */
export function questionStrays(stations: readonly Station[], file: string, reading: Reading): void {
  if (stations.length < 3) return;
  const median = (values: number[]): number => Float64Array.from(values).sort()[values.length >> 1];
  const centre = { lat: median(stations.map(({ lat }) => lat)), lon: median(stations.map(({ lon }) => lon)) };
  const offsetDeg = ({ lat, lon }: LatLon): number =>
    Math.max(Math.abs(lat - centre.lat), Math.abs(lon - centre.lon));
  const farDeg = Math.max(3, 6 * median(stations.map(offsetDeg)));
  for (const station of stations.filter((one) => offsetDeg(one) > farDeg)) {
    const awayKm = course(centre, station).distanceKm;
    const slip = SLIPS.find(([, undo]) => course(centre, undo(station)).distanceKm < awayKm / 5);
    if (!slip) continue;
    const [text, undo, suspicion] = slip;
    reading.warnings.add(
      `${file}: a station lies far from the others, and would lie among them if ${text}`,
      station.id,
    );
    reading.suspect(station, suspicion, undo(station));
  }
}

// Farther out than a drawn coast can err, and than most piers and islets.
const OPEN_SEA_KM = 25;

export async function questionStationsAtSea(stations: readonly Station[], reading: Reading): Promise<void> {
  const { isSea } = reading.options;
  if (!isSea) return;
  const sites = new Map<string, boolean>();
  for (const station of stations) {
    if (station.stationClass === "mobile") continue;
    const site = siteOf(station);
    const atSea = sites.get(site) ?? (await isSea(station));
    sites.set(site, atSea);
    if (!atSea) continue;
    reading.warnings.add(
      "A station is at sea: unless it is offshore or right on the coast, check the order and signs of its coordinates",
      station.id,
    );
    const around = [0, 90, 180, 270].map((azimuthDeg) =>
      isSea(destination(station, azimuthDeg, OPEN_SEA_KM)),
    );
    if (reading.suspicions.has(station) || (await Promise.all(around)).includes(false)) continue;
    for (const [, undo, suspicion] of SLIPS) {
      const meant = undo(station);
      // Antarctica is land, but no slip leads from there.
      if (meant.lat > -60 && meant.lat < 90 && !(await isSea(meant)))
        reading.suspect(station, suspicion, meant);
    }
  }
}
