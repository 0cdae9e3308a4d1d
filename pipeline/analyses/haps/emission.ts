import { earthFixed, type Vector } from "../../../geo/orbits/earth-fixed.js";
import { clamp, type LatLon, MEAN_DEGREE_KM } from "../../../geo/position.js";
import { SPHERE_RADIUS_KM } from "../../itu/f1820/geometry.js";
import {
  type Altitudes,
  distanceAtElevationKm,
  hapsPfd,
  radioHorizonKm,
  slantPath,
} from "../../itu/f1820/index.js";
import { interpolate } from "../../itu/interpolate.js";
import { refractionDeg } from "../../itu/p834.js";
import { maskPfdDbwM2 } from "../../itu/pfd-mask.js";
import { latitudeZone, type LatitudeZone, slantGasLoss } from "../../itu/sf1395.js";
import { type BeamPower, beamPower, separationKm } from "./beams.js";
import type { Platform } from "./platform.js";

/** A point at an altitude above sea level. With a spread, it stands for all the ground round it up to that altitude. */
export interface Target extends LatLon {
  readonly altitudeKm: number;
  readonly radiusKm?: number;
  /** From the lowest of that ground to the highest. */
  readonly reliefKm?: number;
}

/** Equation (2) for one position of the platform. pfd and limit are in dB(W/(m²·MHz)). */
export interface Exposure {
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
  private readonly beams?: BeamPower;
  private readonly gas: Readonly<Record<LatitudeZone, GasLoss>>;

  constructor(readonly platform: Platform) {
    const { antenna, gasModel, frequencyGHz } = platform;
    this.nadir = earthFixed(platform);
    if ("beams" in antenna) this.beams = beamPower(platform, antenna.beams);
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
  horizonKm(altitudeKm: number): number {
    return radioHorizonKm(this.altitudes(altitudeKm)) + this.platform.stationKeepingKm;
  }

  /** The highest excess over the mask, or pfd, for any position of the platform. Undefined beyond the horizon. */
  worst(target: Target, by: "excessDb" | "pfd" = "excessDb"): Exposure | undefined {
    const altitudes = this.altitudes(target.altitudeKm);
    const reachKm = this.platform.stationKeepingKm + (target.radiusKm ?? 0);
    const distanceKm = this.distanceKm(target);
    const fromKm = Math.max(0, distanceKm - reachKm);
    const toKm = Math.min(distanceKm + reachKm, radioHorizonKm(altitudes));
    if (fromKm > toKm) return undefined;
    const at = this.byDistance(target);
    let worst = at(fromKm);
    if (toKm === fromKm) return worst;
    const steps = Math.ceil((toKm - fromKm) / DISTANCE_STEP_KM);
    const consider = (km: number): void => {
      const exposure = at(km);
      if (exposure[by] > worst[by]) worst = exposure;
    };
    for (let step = 1; step <= steps; step++) consider(fromKm + ((toKm - fromKm) * step) / steps);
    for (const cornerDeg of this.platform.mask.anglesDeg) {
      const km = distanceAtElevationKm(altitudes, cornerDeg);
      if (km > fromKm && km < toKm) consider(km);
    }
    return worst;
  }

  /** The exposure of a target against its distance from wherever the nadir has drifted to. */
  byDistance(target: Target): (distanceKm: number) => Exposure {
    const { antenna, mask, feederLossDb, otherLossDb, bandwidthMHz } = this.platform;
    const altitudes = this.altitudes(target.altitudeKm);
    const gasLoss = this.gasLossAt(target);
    const beamedDbw = this.beams?.(
      earthFixed(target, target.altitudeKm),
      (target.radiusKm ?? 0) + (target.reliefKm ?? 0),
    );
    return (distanceKm) => {
      const { elevationDeg, offNadirDeg, slantKm } = slantPath(altitudes, distanceKm);
      const powerAndGainDbw =
        "beams" in antenna
          ? (beamedDbw ?? NaN)
          : interpolate(antenna.offNadirDeg, antenna.powerAndGainDbw, offNadirDeg);
      const gasLossDb = gasLoss(elevationDeg, altitudes.groundKm);
      const pfd = hapsPfd({ powerAndGainDbw, feederLossDb, gasLossDb, otherLossDb, bandwidthMHz, slantKm });
      const limit = maskPfdDbwM2(mask, elevationDeg);
      return {
        distanceKm,
        elevationDeg,
        slantKm,
        powerAndGainDbw,
        gasLossDb,
        pfd,
        limit,
        excessDb: pfd - limit,
      };
    };
  }

  /** A target that straddles two latitude zones takes the lesser loss. */
  gasLossAt({ lat, radiusKm = 0 }: Pick<Target, "lat" | "radiusKm">): GasLoss {
    const south = this.gas[latitudeZone(Math.max(lat - radiusKm / MEAN_DEGREE_KM, -90))];
    const north = this.gas[latitudeZone(Math.min(lat + radiusKm / MEAN_DEGREE_KM, 90))];
    return south === north ? south : (θ, h) => Math.min(south(θ, h), north(θ, h));
  }

  private altitudes(groundKm: number): Altitudes {
    return { platformKm: this.platform.altitudeKm, groundKm: clamp(groundKm, -0.5, 9) };
  }
}
