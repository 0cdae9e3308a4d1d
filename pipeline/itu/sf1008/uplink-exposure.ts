import { cosDeg, RADIANS_PER_DEGREE } from "../degrees.js";
import { checkRange } from "../domain.js";
import { horizonCrossing } from "./geometry.js";

/** §2.4.2: the true elevations at which a satellite can lie in a beam of −1° to 4°, with 2° of refraction. */
export const BEAM_ELEVATIONS_DEG = [-3, 4] as const;

const HIGHEST_LATITUDE_DEG = 70;
const EARTH_RADIUS_KM = 6371;
const STEPS = 700;

/**
 * ITU-R SF.1008-1 Annex 1 §2.4.3 and §2.4.4: the area, in one quadrant and up to 70° of latitude, from which a fixed
 * station's beam can meet a satellite at some time of day.
 */
export function beamBandAreaKm2(inclinationDeg: number): number {
  checkRange("inclination (°)", inclinationDeg, 0, 70);
  const stepDeg = HIGHEST_LATITUDE_DEG / STEPS;
  let squareDegrees = 0;
  for (let i = 0; i < STEPS; i++) {
    const latitudeDeg = (i + 0.5) * stepDeg;
    const [outer, inner] = BEAM_ELEVATIONS_DEG.map((elevationDeg) =>
      [-inclinationDeg, 0, inclinationDeg].map(
        (declinationDeg) => horizonCrossing(latitudeDeg, declinationDeg, elevationDeg).longitudeOffsetDeg,
      ),
    );
    squareDegrees += (Math.max(...outer) - Math.min(...inner)) * cosDeg(latitudeDeg) * stepDeg;
  }
  return squareDegrees * (RADIANS_PER_DEGREE * EARTH_RADIUS_KM) ** 2;
}

export interface StationDensity {
  /** Of populated land; 2,500 km² by default. */
  readonly areaPerStationKm2?: number;
  /** The part of the band that is populated land; 20 % by default. */
  readonly populatedPercent?: number;
  /** 2° by default. */
  readonly beamwidthDeg?: number;
}

/** §2.4.5: how many stations, pointed at random in four quadrants of this area, have a satellite in their beam. */
export function expectedIntersections(quadrantKm2: number, density: StationDensity = {}): number {
  const { areaPerStationKm2 = 2500, populatedPercent = 20, beamwidthDeg = 2 } = density;
  checkRange("area (km²)", quadrantKm2, 0, Infinity);
  checkRange("area for each station (km²)", areaPerStationKm2, Number.MIN_VALUE, Infinity);
  checkRange("populated share (%)", populatedPercent, 0, 100);
  checkRange("beamwidth (°)", beamwidthDeg, 0, 360);
  return ((4 * quadrantKm2 * populatedPercent) / 100 / areaPerStationKm2) * (beamwidthDeg / 360);
}
