import { isGap } from "../../../geo/gap.js";
import {
  alongKm,
  apogeeAltitudeKm,
  periodS,
  propagator,
  type Satellite,
  siteAt,
  type State,
} from "../../../geo/orbits/index.js";
import { ngsoOrbit, type SpaceStation } from "../../itu/article21/pfd-limits.js";
import { LARGEST_BY_COUNT } from "../../itu/article21/table-21-4.js";

const INSTANTS = 8;
const GRID_DEG = { lat: 5, lon: 30 };
const MISSED_SHARE = 0.1;

/**
 * A system as Table 21-4 sees it: once for each class of orbit that it has. The most satellites in a hemisphere, and in
 * view of one place, are counted at several instants of one revolution.
 */
export function spaceStationsOf(satellites: readonly Satellite[], startMs: number): SpaceStation[] {
  const propagators = satellites.map(propagator);
  const skies = Array.from({ length: INSTANTS }, (_, i) => {
    // An irrational share of the period, so that evenly spaced satellites are not in the same places each time.
    const timeMs = startMs + 1000 * periodS(satellites[0]) * (((i + 1) * Math.SQRT2) % 1);
    return propagators
      .map((stateAt) => stateAt(timeMs))
      .flatMap((state) => (isGap<State>(state) ? [] : state));
  });
  const north = skies.map((sky) => sky.filter(({ z }) => z >= 0).length);
  const fleet = {
    satellites: satellites.length,
    inHemisphere: Math.max(...north.map((count, i) => Math.max(count, skies[i].length - count))),
    inView: satellites.length > LARGEST_BY_COUNT ? mostInView(skies) : undefined,
  };
  const orbits = new Set(satellites.map((one) => ngsoOrbit(one.inclinationDeg, apogeeAltitudeKm(one))));
  return [...orbits].map((orbit) => ({ orbit, ...fleet }));
}

/** The same system, with as many satellites as the counts may have missed between their instants and places. */
export function withMissedSatellites(station: SpaceStation): SpaceStation {
  if (station.orbit === "gso") return station;
  const more = (count?: number): number | undefined =>
    count && Math.min(Math.ceil(count * (1 + MISSED_SHARE)), station.satellites);
  return { ...station, inHemisphere: more(station.inHemisphere), inView: more(station.inView) };
}

function mostInView(skies: readonly State[][]): number {
  let most = 1;
  for (let lat = -90; lat <= 90; lat += GRID_DEG.lat) {
    for (let lon = 0; lon < 360; lon += GRID_DEG.lon) {
      const site = siteAt({ lat, lon });
      for (const sky of skies) {
        let count = 0;
        for (const { x, y, z } of sky) if (alongKm(site, site.up, x, y, z) >= 0) count++;
        most = Math.max(most, count);
      }
    }
  }
  return most;
}
