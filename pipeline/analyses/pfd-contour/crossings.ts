import { course, destination } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { cosDeg, sinDeg } from "../../itu/degrees.js";
import type { Territory } from "../common/territories/territories.js";
import type { ReachKm } from "./emitter.js";
import type { Ray } from "./fan.js";

/** A length of a radial that lies deep in a territory, or else within its border's error of that border. */
export type Crossing = readonly [fromKm: number, toKm: number, isDeep?: boolean];

/** Those on an azimuth between two distances, nearest first. */
export type Crossings = (azimuthDeg: number, fromKm: number, toKm: number) => Crossing[];

/** The border is laid out in the plane that keeps the radials straight, as discs that overlap. */
export function crossingsOf(site: LatLon, { area, accuracyKm }: Territory, radiusKm: number): Crossings {
  const stepKm = Math.max(0.5, radiusKm / 1000);
  const discKm = Math.max(accuracyKm, 0.6 * stepKm);
  const discs = area
    .edgeRuns(stepKm, { centre: site, radiusKm: radiusKm + discKm })
    .flatMap((run) => run.map((point) => course(site, point)))
    .map(({ distanceKm: km, azimuthDeg }) => ({ x: km * sinDeg(azimuthDeg), y: km * cosDeg(azimuthDeg) }));
  return (azimuthDeg, fromKm, toKm) => {
    const [east, north, endKm] = [sinDeg(azimuthDeg), cosDeg(azimuthDeg), Math.min(toKm, radiusKm)];
    const chords = [[endKm, endKm]];
    for (const { x, y } of endKm > fromKm ? discs : []) {
      const square = discKm ** 2 - (x * north - y * east) ** 2;
      if (square > 0)
        chords.push([-1, 1].map((side) => Math.min(endKm, x * east + y * north + side * square ** 0.5)));
    }
    const found: Crossing[] = [];
    let atKm = fromKm;
    for (const [inKm, outKm] of chords.sort((a, b) => a[0] - b[0])) {
      if (inKm > atKm && area.contains(destination(site, azimuthDeg, (atKm + inKm) / 2)))
        found.push([atKm, inKm, true]);
      atKm = Math.max(atKm, inKm);
      if (outKm > atKm) found.push([atKm, (atKm = outKm)]);
    }
    return found;
  };
}

/** The rays cut down to where, beyond a distance, the limit could be exceeded in a territory. */
export function raysInto(
  crossings: Crossings,
  rays: readonly Ray[],
  fromKm: number,
  reachKm: ReachKm,
): Ray[] {
  return rays.flatMap((ray) => {
    const found = crossings(ray.azimuthDeg, fromKm, reachKm(ray.azimuthDeg));
    if (found.length === 0) return [];
    const first = Math.max(ray.first, Math.floor(found[0][0] / ray.stepKm));
    const last = Math.min(ray.last, Math.ceil(found[found.length - 1][1] / ray.stepKm));
    return last < ray.first && fromKm > 0 ? [] : { ...ray, first, last: Math.max(first, last) };
  });
}
