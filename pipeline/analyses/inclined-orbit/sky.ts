import { type Gap, isGap } from "../../../geo/gap.js";
import type { Ground } from "../../../geo/ground.js";
import { cosineOff, lookAngles, pointing, rangeKm, type Site, siteAt } from "../../../geo/orbits/index.js";
import type { Vector } from "../../../geo/orbits/index.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Pointing } from "../../itu/antennas/index.js";
import { angleOffAxisDeg, inAntennaFrame } from "../../itu/antennas/off-axis.js";
import { acosDeg, asinDeg } from "../../itu/degrees.js";
import { refractionDeg } from "../../itu/p834.js";
import { levelHorizon, seaHorizon, type Skyline, tableSkyline } from "../common/paths/skyline.js";
import { antennaHeightM } from "../common/stations/values.js";

/** Limits that hold for every point of a sphere. */
export interface AngleLimits {
  readonly lowestElevationDeg: number;
  readonly highestElevationDeg: number;
  readonly leastSeparationDeg: number;
}

/** The sky of one antenna. Its elevations are apparent ones. */
export class StationSky {
  private readonly site: Site;
  private readonly axis?: Vector;
  readonly beam?: Pointing;
  /** From the beam; 0° where the antenna has no azimuth, and so may point anywhere. */
  readonly separationDeg: (azimuthDeg: number, elevationDeg: number) => number;

  constructor(
    station: Station,
    readonly altitudeKm: number,
    readonly skyline: Skyline,
    private readonly refracts: boolean,
  ) {
    const { azimuthDeg, elevationDeg = 0 } = station;
    const beam = (this.beam = azimuthDeg === undefined ? undefined : { azimuthDeg, elevationDeg });
    this.site = siteAt(station, altitudeKm);
    this.axis = beam && pointing(this.site, beam.azimuthDeg, beam.elevationDeg);
    this.separationDeg = beam ? inAntennaFrame(beam, angleOffAxisDeg) : () => 0;
  }

  /** Where a position appears, whether or not the skyline hides it. */
  direction(position: Vector): Pointing {
    const { azimuthDeg, elevationDeg } = lookAngles(this.site, position);
    return { azimuthDeg, elevationDeg: Math.min(elevationDeg + this.liftDeg(elevationDeg), 90) };
  }

  /** Undefined where the skyline hides it. */
  sight(position: Vector): Pointing | undefined {
    const direction = this.direction(position);
    return direction.elevationDeg >= this.skyline.floorDeg(direction.azimuthDeg) ? direction : undefined;
  }

  /** Undefined where the whole sphere is under the skyline. */
  reach({ x, y, z }: Vector, radiusKm: number): AngleLimits | undefined {
    const { site, axis } = this;
    const distanceKm = rangeKm(site, x, y, z);
    const radiusDeg = radiusKm < distanceKm ? asinDeg(radiusKm / distanceKm) : 180;
    const elevationDeg = asinDeg(cosineOff(site, site.up, x, y, z));
    const highestElevationDeg = elevationDeg + radiusDeg + this.liftDeg(elevationDeg + radiusDeg);
    if (highestElevationDeg < this.skyline.lowestDeg) return undefined;
    const lowestElevationDeg = elevationDeg - radiusDeg;
    const centreDeg = axis ? acosDeg(cosineOff(site, axis, x, y, z)) : 0;
    const leastSeparationDeg = Math.max(centreDeg - radiusDeg - this.liftDeg(lowestElevationDeg), 0);
    return { lowestElevationDeg, highestElevationDeg, leastSeparationDeg };
  }

  private liftDeg(trueElevationDeg: number): number {
    return this.refracts ? refractionDeg(trueElevationDeg, this.altitudeKm) : 0;
  }
}

export const aboveGroundM = ({ heightM }: Station): number =>
  heightM === undefined ? 0 : antennaHeightM({ heightM });

// Height lowers the horizon but also the refraction, so the highest ground is not always the worst.
const HIGH_GROUND_M = [1000, 2500, 5000];

/** A station's sky. Where its ground is unknown it is put at sea level, and `higher` are its skies from high ground. */
export interface Skies {
  readonly sky: StationSky;
  readonly higher: readonly StationSky[];
  /** Why the study's terrain does not give its ground. */
  readonly gap?: Gap;
}

/** With no skyline, from the station's altitude down to the sea's horizon. */
export async function skiesOf(
  station: Station,
  ground: Ground,
  refracts: boolean,
  skyline?: Skyline,
): Promise<Skies> {
  const deltaN = refracts ? ground.refractivityAt(station).deltaN : 0;
  const from = (groundM: number): StationSky => {
    const altitudeM = groundM + aboveGroundM(station);
    const own = skyline ?? tableSkyline(levelHorizon(seaHorizon(altitudeM, deltaN).elevationDeg));
    return new StationSky(station, altitudeM / 1000, own, refracts);
  };
  const groundM = await ground.heightAt(station);
  if (ground.hasTerrain && !isGap(groundM)) return { sky: from(groundM), higher: [] };
  return { sky: from(0), higher: HIGH_GROUND_M.map(from), gap: isGap(groundM) ? groundM : undefined };
}
