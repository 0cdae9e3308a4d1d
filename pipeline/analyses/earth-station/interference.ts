import { type Gap, isGap } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import type { Station } from "../../ingest/stations/station.js";
import { fromDb, noiseFigureOfTemperatureDb, noisePowerDbw, overlapMHz, toDb } from "../../itu/radio.js";
import type { TaskContext } from "../analysis.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { type PathEnd, type PathLoss, pathLoss, terrainPath } from "../common/paths/path-loss.js";
import type { PathReport } from "../common/present/path-report.js";
import { asReceiver, asTransmitter, type End, type Receiver } from "../common/stations/ends.js";
import type { EarthStation } from "./earth-station.js";
import { commonVolume, scattersTooMuch } from "./rain-scatter.js";
import { type Tracking, tracking } from "./tracking.js";

/** What the test of a real station needs beyond what the contour does. */
export interface EarthChannel {
  readonly frequencyMHz: number;
  readonly bandwidthMHz: number;
  readonly referenceMHz: number;
  readonly polarization?: "H" | "V" | "C";
  readonly longTermPercent: number;
  readonly maxIOverNDb: number;
  readonly noiseK?: number;
}

/** The earth station with the criteria of the register's stations. */
export interface EarthEnd {
  readonly earth: EarthStation;
  readonly channel: EarthChannel;
}

/** In the reference bandwidth. */
export interface CriterionBudget {
  readonly term: "Short" | "Long";
  readonly timePercent: number;
  readonly lossDb: number;
  /** The receiver's. Pr(p) holds at the antenna's terminals, as for the contour, so the short-term test has none. */
  readonly feederLossDb: number;
  readonly interferenceDbw: number;
  readonly limitDbw: number;
  readonly marginDb: number;
}

export interface PathBudget {
  /** Into the transmitting antenna, in the part of the reference bandwidth that the two bands share. */
  readonly powerDbw: number;
  readonly gainDbi: number;
  readonly offAxisDeg: number;
  readonly terrestrialGainDbi: number;
  /** The short-term one first. */
  readonly tests: readonly CriterionBudget[];
  readonly worse: CriterionBudget;
  /** The margin with no inclination, and how much the inclination adds to the gain (SF.1008-1 Annex 1 §3.4). */
  readonly stationary?: { marginDb: number; gainIncreaseDb: number; gainIncrease10PercentDb: number };
  readonly doubts: readonly Doubt[];
}

export interface PathBatch extends EarthEnd {
  readonly others: readonly Station[];
  /** The study's, and then 0° where the two are compared. */
  readonly inclinationsDeg: readonly number[];
}

type Reported = (PathReport & { readonly budget: PathBudget }) | Gap;

const NEEDS = ["heightM", "frequencyMHz", "bandwidthMHz"] as const;
type Needs = (typeof NEEDS)[number];
// Where the study gives no noise temperature: no earth station is quieter than this.
const QUIETEST_K = 10;

export const terrestrialEnd = (other: Station, earth: EarthStation): Receiver<Needs> | End<Needs> | Gap =>
  earth.transmits ? asReceiver(other, NEEDS) : asTransmitter(other, NEEDS);

/** What the test of a station needs besides the gains and the loss. */
export interface Coupling extends Pick<PathBudget, "powerDbw"> {
  /** The middle of the band that the two share. */
  readonly frequencyGHz: number;
  /** The short-term one first. */
  readonly criteria: readonly Omit<CriterionBudget, "lossDb" | "interferenceDbw" | "marginDb">[];
}

export function coupling({ earth, channel }: EarthEnd, end: Receiver<Needs> | End<Needs>): Coupling {
  const { station, antenna } = end;
  const countedMHz = (bandwidthMHz: number): number => Math.min(channel.referenceMHz, bandwidthMHz);
  const sharedMHz = countedMHz(overlapMHz(channel, station));
  const rx = "noiseFigureDb" in end ? end : undefined;
  const powerDbw = rx
    ? earth.powerDbw + toDb(sharedMHz / countedMHz(channel.bandwidthMHz))
    : (station.eirpDbw ?? NaN) - antenna.maxGainDbi + toDb(sharedMHz / station.bandwidthMHz);
  const noiseFigureDb = rx?.noiseFigureDb ?? noiseFigureOfTemperatureDb(channel.noiseK ?? QUIETEST_K);
  const { bandwidthMHz } = rx ? station : channel;
  const limitDbw = noisePowerDbw(countedMHz(bandwidthMHz), noiseFigureDb) + channel.maxIOverNDb;
  const criteria = [
    { term: "Short", timePercent: earth.timePercent, limitDbw: earth.maxInterferenceDbw, feederLossDb: 0 },
    { term: "Long", timePercent: channel.longTermPercent, limitDbw, feederLossDb: rx?.feederLossDb ?? 0 },
  ] as const;
  const lowestMHz = Math.max(...[channel, station].map((band) => band.frequencyMHz - band.bandwidthMHz / 2));
  return { powerDbw, frequencyGHz: (lowestMHz + overlapMHz(channel, station) / 2) / 1000, criteria };
}

/** P.452 over terrain between the earth station and each of the others, at the worst point of the daily track. */
export async function reportPaths(batch: PathBatch, context: TaskContext): Promise<Reported[]> {
  const antennas = batch.inclinationsDeg.map((inclinationDeg) => tracking(batch.earth, inclinationDeg));
  const results = [];
  for (const other of batch.others) results.push(await reportPath(batch, other, antennas, context));
  return results;
}

async function reportPath(
  { earth, channel }: PathBatch,
  other: Station,
  antennas: readonly Tracking[],
  context: TaskContext,
): Promise<Reported> {
  const end = terrestrialEnd(other, earth);
  if (isGap(end)) return end;
  const { station, antenna } = end;
  // From the earth station's end and the other's to the transmitter's and the receiver's, and back.
  const swap = <T>(a: T, b: T): [T, T] => (earth.transmits ? [a, b] : [b, a]);
  const path = await terrainPath(context, ...swap<PathEnd>(earth, station));
  if (isGap(path)) return path;
  const [fromEarth, fromOther] = swap(path.txTakeOff, path.rxTakeOff);
  const terrestrialGainDbi = antenna.gainDbi(fromOther.azimuthDeg, fromOther.elevationDeg);

  const { powerDbw, frequencyGHz, criteria } = coupling({ earth, channel }, end);
  const isNoiseKnown = earth.transmits || channel.noiseK !== undefined;
  const { polarization } = earth.transmits ? channel : station;

  const orbits = [];
  for (const tracker of antennas) {
    const closest = tracker.closest(fromEarth);
    const [txGainDbi, rxGainDbi] = swap(closest.gainDbi, terrestrialGainDbi);
    const [all, losses]: [CriterionBudget[], PathLoss[]] = [[], []];
    for (const criterion of criteria) {
      const { timePercent, feederLossDb } = criterion;
      const loss = pathLoss(path, { frequencyGHz, polarization, txGainDbi, rxGainDbi, timePercent });
      if (isGap(loss)) return loss;
      const interferenceDbw = powerDbw + txGainDbi + rxGainDbi - loss.lossDb - feederLossDb;
      const marginDb = criterion.limitDbw - interferenceDbw;
      all.push({ ...criterion, lossDb: loss.lossDb, interferenceDbw, marginDb });
      losses.push(loss);
    }
    const worse = isNoiseKnown && all[1].marginDb < all[0].marginDb ? 1 : 0;
    orbits.push({ closest, all, worse: all[worse], loss: losses[worse] });
  }

  const [{ closest, all, worse, loss }, still] = [orbits[0], orbits.at(1)];
  const doubts: Doubt[] = [];
  if (!isNoiseKnown && all[1].marginDb < 0)
    doubts.push({ kind: "unknown-noise", belowK: QUIETEST_K * fromDb(-all[1].marginDb) });
  const [earthM, otherM] = swap(path.geometry.txAltitudeM, path.geometry.rxAltitudeM);

  const way = { ...course(earth, station), riseKm: (otherM - earthM) / 1000, gainDbi: antenna.gainDbi };
  const rain = commonVolume(earth, antennas[0], way);
  if (scattersTooMuch(earth, powerDbw, rain.gainDbi, rain.distanceKm))
    doubts.push({ kind: "rain-scatter", id: station.id });
  const stationary = still && {
    marginDb: still.worse.marginDb,
    gainIncreaseDb: closest.gainDbi - still.closest.gainDbi,
    gainIncrease10PercentDb: antennas[0].gainExceededDbi(fromEarth, 10) - still.closest.gainDbi,
  };
  const tests = isNoiseKnown ? all : [all[0]];
  const budget = { ...closest, powerDbw, terrestrialGainDbi, tests, worse, stationary, doubts };
  return { path, losses: [loss], budget };
}
