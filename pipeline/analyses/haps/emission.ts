import { earthFixed, type Vector } from "../../../geo/orbits/earth-fixed.js";
import { clamp, type LatLon, MEAN_DEGREE_KM } from "../../../geo/position.js";
import { type Altitudes, SPHERE_RADIUS_KM } from "../../itu/f1820/geometry.js";
import { distanceAtElevationKm, hapsPfd, radioHorizonKm, slantPath } from "../../itu/f1820/index.js";
import { interpolate } from "../../itu/interpolate.js";
import { refractionDeg } from "../../itu/p834.js";
import { maskPfdDbwM2 } from "../../itu/pfd-mask.js";
import { latitudeZone, type LatitudeZone, slantGasLoss } from "../../itu/sf1395.js";
import { type BeamPower, beamPower, separationKm } from "./beams.js";
import type { Platform } from "./platform.js";

export const PFD_PER_MHZ = "dB(W/(m²·MHz))";

/** A point at an altitude above sea level. With a spread, it stands for all the ground round it up to that altitude. */
interface GroundPatch extends LatLon {
  readonly altitudeKm: number;
  readonly radiusKm?: number;
  /** From the lowest of that ground to the highest. */
  readonly reliefKm?: number;
}

/** Equation (2) for one position of the platform. pfd and limit are in dB(W/(m²·MHz)). */
export interface PfdBudget {
  /** From the nadir of that position. */
  readonly distanceKm: number;
  readonly elevationDeg: number;
  readonly slantKm: number;
  readonly powerAndGainDbw: number;
  readonly gasLossDb: number;
  readonly pfd: number;
  readonly limit: number;
  readonly excessDb: number;
}

// The excess curves so gently between the mask's corners that samples this far apart miss under 0.002 dB.
const DISTANCE_STEP_KM = 2;

type GasLoss = (elevationDeg: number, altitudeKm: number) => number;

/** What a platform lays on the ground. */
export class Emission {
  private readonly nadir: Vector;
  private readonly beams: BeamPower;
  private readonly gas: Readonly<Record<LatitudeZone, GasLoss>>;

  constructor(readonly platform: Platform) {
    const { gasModel, frequencyGHz } = platform;
    this.nadir = earthFixed(platform);
    this.beams = beamPower(platform);
    const gas = (latitude: LatitudeZone): GasLoss => {
      if (gasModel === "none") return () => 0;
      const loss = slantGasLoss(
        gasModel === "local" ? { frequencyGHz, latitude } : { frequencyGHz: 47.2, latitude: "high" },
      );
      return platform.refraction ? (θ, h) => loss(θ + refractionDeg(θ, h), h) : loss;
    };
    this.gas = { low: gas("low"), mid: gas("mid"), high: gas("high") };
  }

  /** From the nominal nadir. By the chord, which is ten times quicker than the geodesic and within metres of it. */
  distanceKm(point: LatLon): number {
    const chordKm = separationKm(this.nadir, earthFixed(point));
    return 2 * SPHERE_RADIUS_KM * Math.asin(Math.min(1, chordKm / (2 * SPHERE_RADIUS_KM)));
  }

  /** From the nominal nadir, for ground at an altitude. */
  horizonKm(altitudeM: number): number {
    return radioHorizonKm(this.altitudes(altitudeM / 1000)) + this.platform.stationKeepingKm;
  }

  /** The highest excess over the mask, or pfd, for any position of the platform. Undefined beyond the horizon. */
  worst(patch: GroundPatch, by: "excessDb" | "pfd" = "excessDb"): PfdBudget | undefined {
    const altitudes = this.altitudes(patch.altitudeKm);
    const reachKm = this.platform.stationKeepingKm + (patch.radiusKm ?? 0);
    const distanceKm = this.distanceKm(patch);
    const fromKm = Math.max(0, distanceKm - reachKm);
    const toKm = Math.min(distanceKm + reachKm, radioHorizonKm(altitudes));
    if (fromKm > toKm) return undefined;
    const at = this.byDistance(patch);
    let worst = at(fromKm);
    if (toKm === fromKm) return worst;
    const steps = Math.ceil((toKm - fromKm) / DISTANCE_STEP_KM);
    const consider = (km: number): void => {
      const budget = at(km);
      if (budget[by] > worst[by]) worst = budget;
    };
    for (let step = 1; step <= steps; step++) consider(fromKm + ((toKm - fromKm) * step) / steps);
    for (const cornerDeg of this.platform.mask.anglesDeg) {
      const km = distanceAtElevationKm(altitudes, cornerDeg);
      if (km > fromKm && km < toKm) consider(km);
    }
    return worst;
  }

  /** The budget of a patch against its distance from wherever the nadir has drifted to. */
  byDistance(patch: GroundPatch): (distanceKm: number) => PfdBudget {
    const { everywhere, mask, feederLossDb, otherLossDb, bandwidthMHz } = this.platform;
    const altitudes = this.altitudes(patch.altitudeKm);
    const gasLoss = this.gasLossAt(patch);
    const spreadKm = (patch.radiusKm ?? 0) + (patch.reliefKm ?? 0);
    const beamedDbw = everywhere ? NaN : this.beams(earthFixed(patch, patch.altitudeKm), spreadKm);
    return (distanceKm) => {
      const { elevationDeg, offNadirDeg, slantKm } = slantPath(altitudes, distanceKm);
      const powerAndGainDbw = everywhere
        ? interpolate(everywhere.offNadirDeg, everywhere.powerAndGainDbw, offNadirDeg)
        : beamedDbw;
      const gasLossDb = gasLoss(elevationDeg, altitudes.groundKm);
      const pfd = hapsPfd({ powerAndGainDbw, feederLossDb, gasLossDb, otherLossDb, bandwidthMHz, slantKm });
      const limit = maskPfdDbwM2(mask, elevationDeg);
      const excessDb = pfd - limit;
      return { distanceKm, elevationDeg, slantKm, powerAndGainDbw, gasLossDb, pfd, limit, excessDb };
    };
  }

  /** A patch that straddles two latitude zones takes the lesser loss. */
  gasLossAt({ lat, radiusKm = 0 }: Pick<GroundPatch, "lat" | "radiusKm">): GasLoss {
    const south = this.gas[latitudeZone(Math.max(lat - radiusKm / MEAN_DEGREE_KM, -90))];
    const north = this.gas[latitudeZone(Math.min(lat + radiusKm / MEAN_DEGREE_KM, 90))];
    return south === north ? south : (θ, h) => Math.min(south(θ, h), north(θ, h));
  }

  altitudes(groundKm: number): Altitudes {
    return { platformKm: this.platform.altitudeKm, groundKm: clamp(groundKm, -0.5, 9) };
  }
}
