import type { Finding } from "../../output/manifest/finding.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Outcome } from "../analysis.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import type { BorderStudy } from "./administrations.js";
import type { Contour, Contours } from "./contours.js";
import type { RegisterStudy } from "./register.js";
import { contourAreaKm2 } from "./tables.js";

export function outcome(
  { station, home, neighbours }: BorderStudy & RegisterStudy,
  { main, stationary }: Contours,
  countries: readonly Finding[],
  findings: readonly Finding[],
): Outcome {
  const longestKm = longestSpoke(main.spokes).distanceKm;
  const areaKm2 = Math.round(contourAreaKm2(station, main));
  const inside = findings.filter((row) => Number(row.distance_km) <= Number(row.contour_km)).length;
  const affected = countries.filter((row) => row.status === "exceeds");
  const names = countries.map((row) => `${row.status === "exceeds" ? "" : "perhaps "}${row.counterpart}`);
  const reached = names.join(", ") || "no other country";
  const sentences = [
    `The coordination area of a ${station.transmits ? "transmitting" : "receiving"} earth station` +
      `${home ? ` (${home.name})` : ""} extends up to ${Math.round(longestKm)} km, ` +
      `covers ${formatCount(areaKm2)} km² and reaches ${reached}.`,
  ];
  if (stationary)
    sentences.push(growth(main, stationary, areaKm2 / Math.round(contourAreaKm2(station, stationary))));
  if (neighbours.length > 0) {
    const facing = formatCount(neighbours.filter((neighbour) => neighbour.facing).length);
    const kind = station.transmits ? "Receivers" : "Transmitters";
    sentences.push(`${kind} of the register inside it: ${formatCount(inside)} of ${facing}.`);
  }
  const statistics = { max_distance_km: longestKm, area_km2: areaKm2, administrations: affected.length };
  return { summary: sentences.join(" "), statistics: { ...statistics, stations_inside: inside } };
}

/** The longest spoke may point away from the satellite, so this gives the one that grows most. */
function growth(inclined: Contour, stationary: Contour, areaRatio: number): string {
  const gainsKm = inclined.spokes.map((spoke, i) => spoke.distanceKm - stationary.spokes[i].distanceKm);
  const mostKm = Math.max(...gainsKm);
  const cause = `${inclined.inclinationDeg}° of inclination`;
  if (mostKm < 0.5) return `${cause} moves it by less than a kilometre.`;
  const { azimuthDeg } = inclined.spokes[gainsKm.indexOf(mostKm)];
  const area = (100 * (areaRatio - 1)).toFixed(1);
  return `${cause} adds up to ${Math.round(mostKm)} km, on azimuth ${Math.round(azimuthDeg)}°, and ${area} % to the area.`;
}
