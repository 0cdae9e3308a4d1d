import { carrierOf, DEFAULT_PRESSURE_HPA, DEFAULT_TEMPERATURE_C } from "./carrier.js";
import { DomainError } from "../domain.js";
import { anomalousShare, DeltaBullington } from "./diffraction.js";
import { ductingLossDb } from "./ducting.js";
import { pathGeometry } from "./geometry.js";
import { checkLimit, P452_LIMITS } from "./limits.js";
import { focusingDbPerDecade, freeSpaceDb } from "./line-of-sight.js";
import { fallingStep, lg, softExcess } from "./maths.js";
import { LG_50, timeTerms } from "./time-percentage.js";
import { troposcatterLossDb } from "./troposcatter.js";
import type { ClearAirLoss, Mechanism, PathGeometry, PathInput, SignalInput } from "./types.js";

/** ITU-R P.452-18, clear air: the basic transmission loss of one path, with its intermediate values. */
export function p452(input: PathInput & SignalInput): ClearAirLoss & { readonly geometry: PathGeometry } {
  const geometry = pathGeometry(input);
  return Object.assign(clearAirLoss(geometry, input), { geometry });
}

const EITHER = ["V", "H"] as const;
const POLARIZATIONS = { H: ["H"], V: ["V"], C: EITHER } as const;

/** P.452-18 §4: the loss over a path whose geometry is known. */
export function clearAirLoss(path: PathGeometry, signal: SignalInput): ClearAirLoss {
  const { timePercent, txGainDbi = 0, rxGainDbi = 0, polarization: asked = "C" } = signal;
  const { pressureHpa = DEFAULT_PRESSURE_HPA, temperatureC = DEFAULT_TEMPERATURE_C } = signal;
  checkLimit("timePercent", timePercent, P452_LIMITS.timePercent);
  checkLimit("txGainDbi", txGainDbi, P452_LIMITS.gainDbi);
  checkLimit("rxGainDbi", rxGainDbi, P452_LIMITS.gainDbi);
  if (asked !== "H" && asked !== "V" && asked !== "C") {
    throw new DomainError(`polarization is ${String(asked)}; expected H, V or C`);
  }
  const carrier = carrierOf(signal.frequencyGHz, pressureHpa, temperatureC);
  const time = timeTerms(timePercent);
  const { distanceKm: D, seaFraction, beta0Percent } = path;

  const riseKm = (path.txAltitudeM - path.rxAltitudeM) / 1000;
  const slantKm = Math.sqrt(D * D + riseKm * riseKm);
  const gasDb = carrier.gasDbPerKm(seaFraction) * slantKm; // (9)
  const Lbfsg = freeSpaceDb(carrier, slantKm) + gasDb; // (8)
  const focusing = focusingDbPerDecade(path.txHorizonKm + path.rxHorizonKm);
  const Lb0p = Lbfsg + focusing * (time.lgPercent - LG_50); // (11)
  const Lb0b = Lbfsg + focusing * (lg(beta0Percent) - LG_50); // (12)
  const Lbs = troposcatterLossDb(path, carrier, time, txGainDbi + rxGainDbi);
  const Lba = ductingLossDb(path, carrier, time);

  const Fi = anomalousShare(time, beta0Percent);
  const Fj = fallingStep(8 * path.obstructionMrad); // (58)
  const Fk = fallingStep(0.075 * (D - 20)); // (59)
  const Lminbap = Math.max(Lba, Lb0p) + 2.5 * softExcess(Math.abs(Lba - Lb0p) / 2.5); // (61)

  const median = new DeltaBullington(path, path.median, carrier);
  const anomalous = new DeltaBullington(path, path.anomalous, carrier);
  const candidates = POLARIZATIONS[asked];
  let polarization: "H" | "V" = candidates[0];
  let [blendedDb, sphericalDiffractionDb, medianDiffractionDb, diffractionDb] = [Infinity, 0, 0, 0];
  for (let i = 0; i < candidates.length; i++) {
    const Ld50 = median.lossDb(candidates[i]);
    const Ldp = timePercent === 50 ? Ld50 : Ld50 + Fi * (anomalous.lossDb(candidates[i]) - Ld50); // (42)
    const Lbd50 = Lbfsg + Ld50; // (43)
    const Lbd = Lb0p + Ldp; // (44)
    const overLandDb = (1 - seaFraction) * Ldp;
    const Lminb0p = timePercent < beta0Percent ? Lb0p + overLandDb : Lbd50 + (Lb0b + overLandDb - Lbd50) * Fi; // (60)
    const Lbda = Lminbap > Lbd ? Lbd : Lminbap + (Lbd - Lminbap) * Fk; // (62)
    const Lbam = Lbda + (Lminb0p - Lbda) * Fj; // (63)
    if (Lbam >= blendedDb) continue;
    polarization = candidates[i];
    blendedDb = Lbam;
    sphericalDiffractionDb = median.sphericalDb;
    medianDiffractionDb = Ld50;
    diffractionDb = Ldp;
  }

  let mechanism: Mechanism = path.transHorizon || diffractionDb > 3 ? "diffraction" : "line-of-sight";
  if (Lbs < blendedDb) mechanism = "troposcatter";
  else if (Lminbap < Lb0p + diffractionDb && (1 - Fj) * (1 - Fk) > 0.5) mechanism = "ducting";
  return {
    lossDb: withTroposcatterDb(blendedDb, Lbs),
    mechanism,
    polarization,
    freeSpaceGasDb: Lbfsg,
    gasDb,
    lineOfSightDb: Lb0p,
    lineOfSightBeta0Db: Lb0b,
    sphericalDiffractionDb,
    medianDiffractionDb,
    diffractionDb,
    troposcatterDb: Lbs,
    ductingDb: Lba,
    blendedDb,
  };
}

const SUM_SCALE_DB = 5 * Math.LOG10E;

/** (64), in a form that cannot overflow. */
export function withTroposcatterDb(Lbam: number, Lbs: number): number {
  return Math.min(Lbam, Lbs) - SUM_SCALE_DB * softExcess(Math.abs(Lbam - Lbs) / SUM_SCALE_DB);
}
