import { RADIANS_PER_DEGREE } from "../degrees.js";
import { checkRange } from "../domain.js";
import { checkGain } from "./dish.js";
import { f1336OmniPattern } from "./f1336-omni.js";
import { angleOffAxisDeg, inAntennaFrame, type InFrame } from "./off-axis.js";
import type { Pattern } from "./pattern.js";

export interface Sector {
  readonly gainDbi: number;
  readonly frequencyGHz: number;
  /** φ3, in azimuth. */
  readonly beamwidthDeg: number;
  /** θ3; by default from the gain and φ3. */
  readonly verticalBeamwidthDeg?: number;
}

// Typical antennas.
const KH = 0.8;
const KV = 0.7;
const KP = 0.7;

/** ITU-R F.1336-5 recommends 3.1.1 and 3.2.1, peak side lobes. The boresight's elevation is a mechanical tilt. */
export function f1336SectorPattern(sector: Sector): Pattern {
  const { gainDbi, frequencyGHz, beamwidthDeg: φ3 } = sector;
  checkGain(gainDbi);
  checkRange("beamwidth (°)", φ3, Number.MIN_VALUE, 360);
  const θ3 = Math.min(sector.verticalBeamwidthDeg ?? (31000 * 10 ** (-gainDbi / 10)) / φ3, 180);
  checkRange("vertical beamwidth (°)", θ3, Number.MIN_VALUE, 180);
  if (φ3 > 120) {
    const omni = f1336OmniPattern({ gainDbi, frequencyGHz, verticalBeamwidthDeg: θ3 });
    return { ...omni, caveat: "Sector wider than F.1336's 120°: taken as omnidirectional" };
  }
  const relativeDb = frequencyGHz < 6 ? below6GHz(φ3, θ3) : above6GHz(φ3, θ3);
  return {
    maxGainDbi: gainDbi,
    beamwidthDeg: Math.min(φ3, θ3),
    pointed: (boresight) =>
      inAntennaFrame(boresight, (forward, right, up) => gainDbi + relativeDb(forward, right, up)),
  };
}

const azimuthOffDeg = (forward: number, right: number): number =>
  Math.atan2(Math.abs(right), forward) / RADIANS_PER_DEGREE;
const elevationOffDeg = (up: number): number => Math.asin(Math.min(Math.abs(up), 1)) / RADIANS_PER_DEGREE;

function below6GHz(φ3: number, θ3: number): InFrame {
  const backDb = -12 + 10 * Math.log10(1 + 8 * KP) - 15 * Math.log10(180 / θ3);
  const λkh = 3 * (1 - 0.5 ** -KH);
  const horizontalDb = (u: number): number =>
    Math.max(u <= 0.5 ? -12 * u * u : -12 * u ** (2 - KH) - λkh, backDb);
  const behindDb = horizontalDb(180 / φ3);
  const mainLobeEnd = Math.sqrt(1 - 0.36 * KV);
  const sideLobeDb = (x: number): number => -12 + 10 * Math.log10(x ** -1.5 + KV);
  const farStartDb = sideLobeDb(4);
  // Used beyond 4 θ3 only, which a beam of 22.5° or more never reaches.
  const C = (10 * Math.log10(((180 / θ3) ** 1.5 * (0.125 + KV)) / (1 + 8 * KP))) / Math.log10(22.5 / θ3);
  const verticalDb = (x: number): number => {
    if (x < mainLobeEnd) return -12 * x * x;
    return x <= 4 ? sideLobeDb(x) : farStartDb - C * Math.log10(x / 4);
  };
  return (forward, right, up) => {
    const h = horizontalDb(azimuthOffDeg(forward, right) / φ3);
    return h + (1 - h / behindDb) * verticalDb(elevationOffDeg(up) / θ3);
  };
}

function above6GHz(φ3: number, θ3: number): InFrame {
  const ellipseDeg = (angleDeg: number, widthDeg: number): number =>
    1 /
    Math.sqrt(
      (Math.cos(angleDeg * RADIANS_PER_DEGREE) / widthDeg) ** 2 +
        (Math.sin(angleDeg * RADIANS_PER_DEGREE) / θ3) ** 2,
    );
  return (forward, right, up) => {
    const φ = azimuthOffDeg(forward, right);
    const ψ = angleOffAxisDeg(forward, right, up);
    const taperedDeg = φ <= φ3 ? φ3 : ellipseDeg((90 * (φ - φ3)) / (180 - φ3), φ3);
    // Readings of equation (2d3) differ on whether the taper starts at φ3 or at 90°: the wider beam has more gain.
    const widthDeg = φ <= 90 ? Math.max(taperedDeg, φ3) : taperedDeg;
    const α = ψ <= 90 ? Math.atan2(up, right) / RADIANS_PER_DEGREE : elevationOffDeg(up);
    const u = ψ / ellipseDeg(α, widthDeg);
    return u < 1 ? -12 * u * u : -12 - 15 * Math.log10(u);
  };
}
