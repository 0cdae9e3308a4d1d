import type { Carrier } from "./carrier.js";
import { lg } from "./maths.js";
import type { DiffractionGeometry, PathGeometry } from "./types.js";

/** The surface admittance factor K on an Earth of radius 1 km. It falls as the cube root of the radius. */
export interface Surfaces {
  readonly land: number;
  readonly sea: number;
}

export function surfaceConstants(f: number, polarization: "H" | "V"): Surfaces {
  const admittance = (epsilon: number, sigma: number): number => {
    const loss = (18 * sigma) / f;
    const horizontal = 0.036 / Math.cbrt(f) / Math.sqrt(Math.hypot(epsilon - 1, loss)); // (30a)
    return polarization === "H" ? horizontal : horizontal * Math.hypot(epsilon, loss); // (30b)
  };
  return { land: admittance(22, 0.003), sea: admittance(80, 5) };
}

/** P.452-18 §4.2.2: Ldsph. */
export function sphericalEarthLossDb(
  path: PathGeometry,
  earth: DiffractionGeometry,
  carrier: Carrier,
  surfaces: Surfaces,
): number {
  const clearance = earth.smoothClearance * carrier.nuScale;
  if (clearance > 1) return 0;
  const { distanceKm: D, seaFraction: omega } = path;
  const t = path.txAltitudeM - path.txSurfaceM;
  const r = path.rxAltitudeM - path.rxSurfaceM;
  const beyond = earth.smoothClearance < 0;
  const radiusKm = beyond ? earth.radiusKm : 500 * (D / (Math.sqrt(t) + Math.sqrt(r))) ** 2; // (27)
  const scale = 1 / Math.cbrt(radiusKm);
  const q = carrier.cubeRootFrequency;
  const X = 21.88 * q * scale * scale * D; // (32)
  const Y = 0.9575 * q * q * scale; // (33)
  let loss = 0; // (29)
  if (omega < 1) loss += (1 - omega) * firstTermDb(surfaces.land * scale, X, Y * t, Y * r);
  if (omega > 0) loss += omega * firstTermDb(surfaces.sea * scale, X, Y * t, Y * r);
  return beyond ? loss : (1 - clearance) * Math.max(0, loss); // (28)
}

/** §4.2.2.1, for one kind of surface. The distance and the heights are normalised but for the factor β. */
function firstTermDb(K: number, distance: number, txHeight: number, rxHeight: number): number {
  const K2 = K * K;
  const beta = (1 + K2 * (1.6 + 0.67 * K2)) / (1 + K2 * (4.5 + 1.53 * K2)); // (31)
  const X = beta * distance;
  const lnX = Math.log(X);
  const lgX = lnX * Math.LOG10E;
  const FX = X >= 1.6 ? 11 + 10 * lgX - 17.6 * X : -20 * lgX - 5.6488 * Math.exp(1.425 * lnX); // (34)
  const floorDb = 2 + 20 * lg(K);
  const txGainDb = Math.max(heightGainDb(beta * beta * txHeight), floorDb);
  const rxGainDb = Math.max(heightGainDb(beta * beta * rxHeight), floorDb);
  return -FX - txGainDb - rxGainDb; // (37)
}

/** (35) */
function heightGainDb(B: number): number {
  return B > 2 ? 17.6 * Math.sqrt(B - 1.1) - 5 * lg(B - 1.1) - 8 : 20 * lg(B + 0.1 * B * B * B);
}
