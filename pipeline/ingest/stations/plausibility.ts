import { course } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { siteOf } from "./identity.js";
import type { Reading } from "./reading.js";
import type { Station } from "./station.js";

const isTerrestrial = (station: Station): boolean => station.stationClass !== "earth";

// Values that are possible, and so are kept, but that are more often a slip.
const DOUBTS: readonly (readonly [text: string, applies: (station: Station) => boolean])[] = [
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
  ["A frequency is below 100 MHz: check that it is not in GHz", (s) => (s.frequencyMHz ?? Infinity) < 100],
  [
    "An antenna is over 650 m above the ground: check that its height is not above sea level",
    (s) => (s.heightM ?? 0) > 650,
  ],
  [
    "A station is at 0° N, 0° E, which often stands for an unknown position",
    (s) => s.lat === 0 && s.lon === 0,
  ],
  [
    "A station of the Americas has an eastern longitude: west must be negative, or marked W",
    (s) =>
      s.lon > 30 &&
      s.lon < 140 &&
      /^(US|USA|CA|CAN|MX|MEX|BR|BRA|AR|ARG|CL|CHL|CO|COL|PE|PER)$/i.test(s.administration ?? ""),
  ],
];

export function warnOfDoubtfulValues(stations: readonly Station[], { warnings }: Reading): void {
  for (const [text, applies] of DOUBTS)
    for (const station of stations) if (applies(station)) warnings.add(text, station.id);
}

const SLIPS: readonly (readonly [slip: string, undo: (point: LatLon) => LatLon])[] = [
  ["latitude and longitude were swapped", ({ lat, lon }) => ({ lat: lon, lon: lat })],
  ["the longitude had the other sign", ({ lat, lon }) => ({ lat, lon: -lon })],
  ["the latitude had the other sign", ({ lat, lon }) => ({ lat: -lat, lon })],
];

/** Warns of a station that lies far from the rest of its list, where one slip would explain it. */
export function warnOfStrays(stations: readonly Station[], file: string, { warnings }: Reading): void {
  if (stations.length < 3) return;
  const median = (values: number[]): number => Float64Array.from(values).sort()[values.length >> 1];
  const centre = { lat: median(stations.map(({ lat }) => lat)), lon: median(stations.map(({ lon }) => lon)) };
  const offsetDeg = ({ lat, lon }: LatLon): number =>
    Math.max(Math.abs(lat - centre.lat), Math.abs(lon - centre.lon));
  const farDeg = Math.max(3, 6 * median(stations.map(offsetDeg)));
  for (const station of stations.filter((one) => offsetDeg(one) > farDeg)) {
    const awayKm = course(centre, station).distanceKm;
    const slip = SLIPS.find(([, undo]) => course(centre, undo(station)).distanceKm < awayKm / 5)?.[0];
    if (slip)
      warnings.add(
        `${file}: a station lies far from the others, and would lie among them if ${slip}`,
        station.id,
      );
  }
}

export async function warnOfStationsAtSea(
  stations: readonly Station[],
  { options, warnings }: Reading,
): Promise<void> {
  const { isSea } = options;
  if (!isSea) return;
  const sites = new Map<string, boolean>();
  for (const station of stations) {
    if (station.stationClass === "mobile") continue;
    const site = siteOf(station);
    const atSea = sites.get(site) ?? (await isSea(station));
    sites.set(site, atSea);
    if (atSea) {
      warnings.add(
        "A station is at sea: unless it is offshore or right on the coast, check the order and signs of its coordinates",
        station.id,
      );
    }
  }
}
