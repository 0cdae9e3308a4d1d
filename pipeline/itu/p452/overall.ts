import { DomainError } from "../domain.js";
import { type Carrier, carrierOf, DEFAULT_PRESSURE_HPA, DEFAULT_TEMPERATURE_C } from "./carrier.js";
import { anomalousShare, DeltaBullington } from "./diffraction.js";
import { ductingLossDb } from "./ducting.js";
import { pathGeometry } from "./geometry.js";
import { checkLimit, P452_LIMITS } from "./limits.js";
import { addLineOfSight } from "./line-of-sight.js";
import { fallingStep, softExcess } from "./maths.js";
import { type TimeTerms, timeTerms } from "./time-percentage.js";
import { apertureCouplingDb, troposcatterLossDb, withTroposcatterDb } from "./troposcatter.js";
import type { ClearAirLoss, Draft, PathGeometry, PathInput, SignalInput } from "./types.js";

/** ITU-R P.452-18, clear air: the basic transmission loss of one path, with its intermediate values. */
export function p452(input: PathInput & SignalInput): ClearAirLoss & { readonly geometry: PathGeometry } {
  const geometry = pathGeometry(input);
  return Object.assign(clearAirLoss(geometry, input), { geometry });
}

/** P.452-18 §4: the loss over a path whose geometry is known. */
export function clearAirLoss(path: PathGeometry, signal: SignalInput): ClearAirLoss {
  return new ClearAirModel(signal).lossOver(path);
}

const POLARIZATIONS = new Map<unknown, readonly ("H" | "V")[]>([
  ["H", ["H"]],
  ["V", ["V"]],
  ["C", ["V", "H"]],
]);

const median = new DeltaBullington();
const anomalous = new DeltaBullington();

/** `clearAirLoss` for one signal over many paths. */
export class ClearAirModel {
  private readonly carrier: Carrier;
  private readonly polarizations: readonly ("H" | "V")[];
  private time: TimeTerms;
  private couplingDb = NaN;
  private readonly loss: Draft<ClearAirLoss> = {
    lossDb: NaN,
    mechanism: "line-of-sight",
    polarization: "H",
    freeSpaceGasDb: NaN,
    gasDb: NaN,
    lineOfSightDb: NaN,
    lineOfSightBeta0Db: NaN,
    sphericalDiffractionDb: NaN,
    medianDiffractionDb: NaN,
    diffractionDb: NaN,
    troposcatterDb: NaN,
    ductingDb: NaN,
    blendedDb: NaN,
  };

  constructor(signal: SignalInput) {
    const { pressureHpa = DEFAULT_PRESSURE_HPA, temperatureC = DEFAULT_TEMPERATURE_C } = signal;
    const polarizations = POLARIZATIONS.get(signal.polarization ?? "C");
    if (!polarizations) throw new DomainError(`polarization is ${signal.polarization}; expected H, V or C`);
    this.polarizations = polarizations;
    this.carrier = carrierOf(signal.frequencyGHz, pressureHpa, temperatureC, signal.waterVapourDensity);
    this.time = timeTerms(signal.timePercent);
    this.setGains(signal.txGainDbi ?? 0, signal.rxGainDbi ?? 0);
  }

  setTimePercent(timePercent: number): void {
    this.time = timeTerms(timePercent);
  }

  setGains(txGainDbi: number, rxGainDbi: number): void {
    const range = P452_LIMITS.gainDbi;
    this.couplingDb = apertureCouplingDb(
      checkLimit("txGainDbi", txGainDbi, range) + checkLimit("rxGainDbi", rxGainDbi, range),
    );
  }

  /** The next call overwrites the result. */
  lossOver(path: PathGeometry): ClearAirLoss {
    const { loss, carrier, time } = this;
    addLineOfSight(loss, path, carrier, time);
    loss.troposcatterDb = troposcatterLossDb(path, carrier, time) + this.couplingDb;
    loss.ductingDb = ductingLossDb(path, carrier, time);
    median.prepare(path, path.median, carrier);
    anomalous.prepare(path, path.anomalous, carrier);
    this.blend(path);
    loss.lossDb = withTroposcatterDb(loss.blendedDb, loss.troposcatterDb);
    if (loss.troposcatterDb < loss.blendedDb) loss.mechanism = "troposcatter";
    return loss;
  }

  /** §4.5, for the polarization that loses less. */
  private blend(path: PathGeometry): void {
    const { loss, carrier, polarizations } = this;
    const { freeSpaceGasDb: Lbfsg, lineOfSightDb: Lb0p, lineOfSightBeta0Db: Lb0b, ductingDb: Lba } = loss;
    const p = this.time.percent;
    const Fi = anomalousShare(this.time, path);
    const Fj = fallingStep(8 * path.obstructionMrad); // (58)
    const Fk = fallingStep(0.075 * (path.distanceKm - 20)); // (59)
    for (let i = 0; i < polarizations.length; i++) {
      const surfaces = polarizations[i] === "H" ? carrier.horizontal : carrier.vertical;
      median.evaluate(path, path.median, carrier, surfaces);
      anomalous.evaluate(path, path.anomalous, carrier, surfaces);
      const Ld50 = median.lossDb;
      const Ldp = p === 50 ? Ld50 : Ld50 + Fi * (anomalous.lossDb - Ld50); // (42)
      const Lbd50 = Lbfsg + Ld50; // (43)
      const Lbd = Lb0p + Ldp; // (44)
      const overLandDb = (1 - path.seaFraction) * Ldp;
      const Lminb0p = p < path.beta0Percent ? Lb0p + overLandDb : Lbd50 + (Lb0b + overLandDb - Lbd50) * Fi; // (60)
      // (61), safe from overflow. It is never under Lba, and does not count above Lbd.
      const Lminbap = Lba > Lbd ? Lba : Math.max(Lba, Lb0p) + 2.5 * softExcess(Math.abs(Lba - Lb0p) / 2.5);
      const Lbda = Lminbap > Lbd ? Lbd : Lminbap + (Lbd - Lminbap) * Fk; // (62)
      const Lbam = Lbda + (Lminb0p - Lbda) * Fj; // (63)
      if (i > 0 && Lbam >= loss.blendedDb) break;
      loss.polarization = polarizations[i];
      loss.blendedDb = Lbam;
      loss.sphericalDiffractionDb = median.sphericalDb;
      loss.medianDiffractionDb = Ld50;
      loss.diffractionDb = Ldp;
      const ducted = Lminbap < Lbd && (1 - Fj) * (1 - Fk) > 0.5;
      loss.mechanism = ducted ? "ducting" : path.transHorizon || Ldp > 3 ? "diffraction" : "line-of-sight";
    }
  }
}
