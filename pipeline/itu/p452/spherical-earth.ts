import type { Carrier, Surfaces } from "./carrier.js";
import { exp10, lg } from "./maths.js";
import type { DiffractionGeometry, PathGeometry } from "./types.js";

/** P.452-18 §4.2.2: Ldsph, where the smooth Earth leaves less than the clearance required. */
export function sphericalEarthLossDb(
  path: PathGeometry,
  earth: DiffractionGeometry,
  carrier: Carrier,
  surfaces: Surfaces,
): number {
  const { seaFraction: omega } = path;
  let loss = 0; // (29)
  if (omega < 1) loss += (1 - omega) * firstTermDb(path, earth, carrier, surfaces.land);
  if (omega > 0) loss += omega * firstTermDb(path, earth, carrier, surfaces.sea);
  if (earth.smoothClearance < 0) return loss;
  return (1 - earth.smoothClearance * carrier.nuScale) * Math.max(0, loss); // (28)
}

/** §4.2.2.1, for one kind of surface. */
function firstTermDb(
  path: PathGeometry,
  earth: DiffractionGeometry,
  carrier: Carrier,
  admittance: number,
): number {
  const scale = earth.radiusScale;
  const q = carrier.cubeRootFrequency;
  const K = admittance * scale;
  const K2 = K * K;
  const beta = (1 + K2 * (1.6 + 0.67 * K2)) / (1 + K2 * (4.5 + 1.53 * K2)); // (31)
  const X = 21.88 * beta * q * scale * scale * path.distanceKm; // (32)
  const lgX = lg(X);
  const FX = X >= 1.6 ? 11 + 10 * lgX - 17.6 * X : -20 * lgX - 5.6488 * exp10(1.425 * lgX); // (34)
  const perMetre = 0.9575 * beta * beta * q * q * scale; // (33, 36)
  const txGainDb = heightGainDb(perMetre * (path.txAltitudeM - path.txSurfaceM), K);
  const rxGainDb = heightGainDb(perMetre * (path.rxAltitudeM - path.rxSurfaceM), K);
  return -FX - txGainDb - rxGainDb; // (37)
}

/** (35) with its floor, 2 + 20 lg K. The gain is over 20 lg(min(B, 2)), so the floor seldom needs a logarithm. */
function heightGainDb(B: number, K: number): number {
  const gainDb = B > 2 ? 17.6 * Math.sqrt(B - 1.1) - 5 * lg(B - 1.1) - 8 : 20 * lg(B + 0.1 * B * B * B);
  return 1.26 * K < Math.min(B, 2) ? gainDb : Math.max(gainDb, 2 + 20 * lg(K));
}
