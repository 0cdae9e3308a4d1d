import { type Atmosphere, attenuationSpectrum } from "../p676/index.js";
import { checkLimit, frequenciesGHz, P452_LIMITS } from "./limits.js";
import { lg } from "./maths.js";

export const DEFAULT_PRESSURE_HPA = 1013;
export const DEFAULT_TEMPERATURE_C = 15;

// Chebyshev's extreme points on [0, 1]. γ is so smooth in ω that the polynomial through them is good to 1e-12 of it.
const SEA_FRACTIONS = Array.from({ length: 10 }, (_, k) => (1 - Math.cos((k * Math.PI) / 9)) / 2);

const MOST_CARRIERS = 20_000;
const MOST_AIRS = 32;

/** P.452-18 §4.2.2.1: the surface admittance factor K on an Earth of radius 1 km. It falls as the cube root of the radius. */
export interface Surfaces {
  readonly land: number;
  readonly sea: number;
}

function surfaceConstants(f: number, polarization: "H" | "V"): Surfaces {
  const admittance = (epsilon: number, sigma: number): number => {
    const loss = (18 * sigma) / f;
    const horizontal = 0.036 / Math.cbrt(f) / Math.sqrt(Math.hypot(epsilon - 1, loss)); // (30a)
    return polarization === "H" ? horizontal : horizontal * Math.hypot(epsilon, loss); // (30b)
  };
  return { land: admittance(22, 0.003), sea: admittance(80, 5) };
}

/** The spectra of one atmosphere, and the carriers met in it. */
class Air {
  readonly scatter: (frequencyGHz: number) => number;
  readonly overSea: readonly ((frequencyGHz: number) => number)[];
  readonly carriers = new Map<number, Carrier>();

  constructor(
    readonly pressureHpa: number,
    readonly temperatureC: number,
    /** Set for the extension, where it holds in every term. */
    readonly waterVapourDensity?: number,
  ) {
    checkLimit("pressureHpa", pressureHpa, P452_LIMITS.pressureHpa);
    checkLimit("temperatureC", temperatureC, P452_LIMITS.temperatureC);
    checkLimit("waterVapourDensity", waterVapourDensity ?? 0, P452_LIMITS.waterVapourDensity);
    const humid = (density: number): Atmosphere => ({
      pressureHpa,
      temperatureC,
      waterVapourDensity: waterVapourDensity ?? density,
    });
    this.scatter = attenuationSpectrum(humid(3));
    this.overSea = SEA_FRACTIONS.map((omega) => attenuationSpectrum(humid(7.5 + 2.5 * omega))); // (9a)
  }
}

/** What the sub-models take from the frequency and the atmosphere alone. */
export class Carrier {
  readonly lgFrequency: number;
  readonly cubeRootFrequency: number;
  /** 1/√λ, with λ in metres. */
  readonly nuScale: number;
  readonly horizontal: Surfaces;
  readonly vertical: Surfaces;
  /** γ at the 3 g/m³ of troposcatter. */
  readonly scatterGasDbPerKm: number;
  /** `gasDbPerKm` never falls below this. */
  readonly leastGasDbPerKm: number;
  /** Newton's divided differences of γ over the sea fraction. */
  private readonly differences: number[];

  constructor(
    readonly frequencyGHz: number,
    air: Air,
  ) {
    checkLimit("frequencyGHz", frequencyGHz, frequenciesGHz(air.waterVapourDensity));
    this.lgFrequency = lg(frequencyGHz);
    this.cubeRootFrequency = Math.cbrt(frequencyGHz);
    this.nuScale = Math.sqrt(frequencyGHz / 0.2998);
    this.horizontal = surfaceConstants(frequencyGHz, "H");
    this.vertical = surfaceConstants(frequencyGHz, "V");
    this.scatterGasDbPerKm = air.scatter(frequencyGHz);
    const a = air.overSea.map((spectrum) => spectrum(frequencyGHz));
    for (let order = 1; order < a.length; order++) {
      for (let k = a.length - 1; k >= order; k--) {
        a[k] = (a[k] - a[k - 1]) / (SEA_FRACTIONS[k] - SEA_FRACTIONS[k - order]);
      }
    }
    this.differences = a;
    this.leastGasDbPerKm =
      a[0] +
      Math.min(
        0,
        a.slice(2).reduce((rise, term) => rise - Math.abs(term), a[1]),
      );
  }

  /** γ at 7.5 + 2.5ω g/m³. */
  gasDbPerKm(seaFraction: number): number {
    const a = this.differences;
    if (seaFraction === 0) return a[0];
    let sum = 0;
    for (let k = a.length - 1; k >= 0; k--) sum = a[k] + (seaFraction - SEA_FRACTIONS[k]) * sum;
    return sum;
  }
}

const airs = new Map<string, Air>();
let air: Air | undefined;
let latest: Carrier | undefined;

/** Remembered, because the gases take longer than a whole path. The values never depend on what came before. */
export function carrierOf(
  frequencyGHz: number,
  pressureHpa: number,
  temperatureC: number,
  waterVapourDensity?: number,
): Carrier {
  if (
    air?.pressureHpa !== pressureHpa ||
    air.temperatureC !== temperatureC ||
    air.waterVapourDensity !== waterVapourDensity
  ) {
    const key = `${pressureHpa} ${temperatureC} ${waterVapourDensity}`;
    if (airs.size >= MOST_AIRS) airs.clear();
    air = airs.get(key) ?? new Air(pressureHpa, temperatureC, waterVapourDensity);
    airs.set(key, air);
    latest = undefined;
  }
  if (latest !== undefined && latest.frequencyGHz === frequencyGHz) return latest;
  latest = air.carriers.get(frequencyGHz);
  if (latest) return latest;
  if (air.carriers.size >= MOST_CARRIERS) air.carriers.clear();
  latest = new Carrier(frequencyGHz, air);
  air.carriers.set(frequencyGHz, latest);
  return latest;
}
