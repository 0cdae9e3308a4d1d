import { checkRange } from "../domain.js";
import { OXYGEN_LINES, WATER_VAPOUR_LINES } from "./lines.js";

export interface Atmosphere {
  /** Of the dry air alone. */
  readonly pressureHpa: number;
  readonly temperatureC: number;
  /** In g/m³. */
  readonly waterVapourDensity: number;
}

interface Line {
  readonly centreGHz: number;
  readonly strength: number;
  readonly widthGHz: number;
  readonly correction: number;
}

/** ITU-R P.676-11 Annex 1 §1: attenuation by dry air and water vapour, summed line by line. */
export function specificAttenuationDbPerKm(input: Atmosphere & { readonly frequencyGHz: number }): number {
  return attenuationSpectrum(input)(input.frequencyGHz);
}

/** The same in dB/km as a function of frequency. The lines, which are most of the work, are computed once. */
export function attenuationSpectrum(atmosphere: Atmosphere): (frequencyGHz: number) => number {
  const { pressureHpa: P, temperatureC, waterVapourDensity } = atmosphere;
  checkRange("pressureHpa", P, 1e-3, 2000);
  checkRange("temperatureC", temperatureC, -100, 100);
  checkRange("waterVapourDensity", waterVapourDensity, 0, 100);
  const T = temperatureC + 273.15;
  const theta = 300 / T;
  const e = (waterVapourDensity * T) / 216.7;
  const lines = [...oxygenLines(P, e, theta), ...waterVapourLines(P, e, theta)];
  const debyeWidth = 5.6e-4 * (P + e) * theta ** 0.8;

  return (f) => {
    checkRange("frequencyGHz", f, 1e-3, 1000);
    const debye = 6.14e-5 / (debyeWidth * (1 + (f / debyeWidth) ** 2));
    const nitrogen = (1.4e-12 * P * theta ** 1.5) / (1 + 1.9e-5 * f ** 1.5);
    let sum = f * P * theta ** 2 * (debye + nitrogen);
    for (const { centreGHz, strength, widthGHz: w, correction } of lines) {
      const below = centreGHz - f;
      const above = centreGHz + f;
      const shape =
        (w - correction * below) / (below * below + w * w) +
        (w - correction * above) / (above * above + w * w);
      sum += strength * (f / centreGHz) * shape;
    }
    return 0.182 * f * sum;
  };
}

function oxygenLines(P: number, e: number, theta: number): Line[] {
  return OXYGEN_LINES.map(([centreGHz, a1, a2, a3, a5, a6]) => {
    const width = 1e-4 * a3 * (P * theta ** 0.8 + 1.1 * e * theta);
    return {
      centreGHz,
      strength: 1e-7 * a1 * P * theta ** 3 * Math.exp(a2 * (1 - theta)),
      widthGHz: Math.sqrt(width * width + 2.25e-6), // Zeeman splitting
      correction: 1e-4 * (a5 + a6 * theta) * (P + e) * theta ** 0.8,
    };
  });
}

function waterVapourLines(P: number, e: number, theta: number): Line[] {
  return WATER_VAPOUR_LINES.map(([centreGHz, b1, b2, b3, b4, b5, b6]) => {
    const width = 1e-4 * b3 * (P * theta ** b4 + b5 * e * theta ** b6);
    const doppler = (2.1316e-12 * centreGHz ** 2) / theta;
    return {
      centreGHz,
      strength: 0.1 * b1 * e * theta ** 3.5 * Math.exp(b2 * (1 - theta)),
      widthGHz: 0.535 * width + Math.sqrt(0.217 * width * width + doppler),
      correction: 0,
    };
  });
}
