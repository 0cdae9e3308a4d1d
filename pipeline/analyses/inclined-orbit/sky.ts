import {
  cosineOff,
  lookAngles,
  pointing,
  rangeKm,
  type Site,
  siteAt,
  type Vector,
} from "../../../geo/orbits/index.js";
import type { LatLon } from "../../../geo/position.js";
import type { Pointing } from "../../itu/antennas/index.js";
import { angleOffAxisDeg, inAntennaFrame } from "../../itu/antennas/off-axis.js";
import { acosDeg, asinDeg } from "../../itu/degrees.js";
import { refractionDeg } from "../../itu/p834.js";
import { type Skyline, skylineDeg } from "./skyline.js";
import type { Stretch } from "./track.js";

/** Limits that hold for every point of a stretch of track. */
export interface Reach {
  readonly lowestElevationDeg: number;
  readonly highestElevationDeg: number;
  readonly leastSeparationDeg: number;
}

/** The sky of one antenna. Its elevations are apparent ones. */
export class Sky {
  private readonly site: Site;
  private readonly axis?: Vector;
  private readonly lowestSkylineDeg: number;
  /** From the beam; 0° where the antenna has no azimuth, and so may point anywhere. */
  readonly separationDeg: (azimuthDeg: number, elevationDeg: number) => number;

  constructor(
    place: LatLon,
    readonly skyline: Skyline,
    readonly beam: Pointing | undefined,
    private readonly refracts: boolean,
  ) {
    this.site = siteAt(place, skyline.altitudeKm);
    this.axis = beam && pointing(this.site, beam.azimuthDeg, beam.elevationDeg);
    this.lowestSkylineDeg = Math.min(...skyline.elevationsDeg);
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
    return direction.elevationDeg >= skylineDeg(this.skyline, direction.azimuthDeg) ? direction : undefined;
  }

  /** Undefined where the whole stretch is under the skyline. */
  reach({ x, y, z, radiusKm }: Stretch): Reach | undefined {
    const { site, axis } = this;
    const distanceKm = rangeKm(site, x, y, z);
    const radiusDeg = radiusKm < distanceKm ? asinDeg(radiusKm / distanceKm) : 180;
    const elevationDeg = asinDeg(cosineOff(site, site.up, x, y, z));
    const highestElevationDeg = elevationDeg + radiusDeg + this.liftDeg(elevationDeg + radiusDeg);
    if (highestElevationDeg < this.lowestSkylineDeg) return undefined;
    const lowestElevationDeg = elevationDeg - radiusDeg;
    const centreDeg = axis ? acosDeg(cosineOff(site, axis, x, y, z)) : 0;
    const leastSeparationDeg = Math.max(centreDeg - radiusDeg - this.liftDeg(lowestElevationDeg), 0);
    return { lowestElevationDeg, highestElevationDeg, leastSeparationDeg };
  }

  private liftDeg(trueElevationDeg: number): number {
    return this.refracts ? refractionDeg(trueElevationDeg, this.skyline.altitudeKm) : 0;
  }
}
