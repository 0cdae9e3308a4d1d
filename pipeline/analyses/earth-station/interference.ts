import { type Gap, isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import { type Band, noiseFigureOfTemperatureDb, noisePowerDbw, overlapMHz, toDb } from "../../itu/radio.js";
import type { TaskContext } from "../analysis.js";
import { type Antenna, stationAntenna, transmitterAntenna } from "../common/antenna.js";
import { type PathLoss, pathLoss, type TerrainPath, terrainPath } from "../common/paths/path-loss.js";
import { feederLossDb, noiseFigureDb, type StationWith, withValues } from "../common/station-values.js";
import type { EarthStation } from "./earth-station.js";
import { type Tracking, tracking } from "./tracking.js";

/** What the test of a real station needs beyond what the contour does. */
export interface Channel extends Band {
  readonly referenceBandwidthMHz: number;
  readonly polarization?: "H" | "V" | "C";
  readonly longTermPercent: number;
  readonly maxIOverNDb: number;
  readonly noiseTemperatureK?: number;
}

/** One criterion's budget, in the reference bandwidth. */
export interface Test {
  readonly timePercent: number;
  readonly lossDb: number;
  /** The receiver's. Pr(p) holds at the antenna's terminals, as for the contour, so the short-term test has none. */
  readonly feederLossDb: number;
  readonly interferenceDbw: number;
  readonly limitDbw: number;
}

export interface Interference {
  /** Into the transmitting antenna, in the part of the reference bandwidth that the two bands share. */
  readonly powerDbw: number;
  readonly earthGainDbi: number;
  readonly offAxisDeg: number;
  readonly terrestrialGainDbi: number;
  readonly shortTerm: Test;
  readonly longTerm?: Test;
  /** The margin with no inclination, and how much the inclination adds to the gain (SF.1008-1 Annex 1 §3.4). */
  readonly stationary?: { marginDb: number; gainIncreaseDb: number; gainIncrease10PercentDb: number };
  /** Only where it was asked for. The loss is that of the worse test. */
  readonly report?: { path: TerrainPath; loss: PathLoss };
}

export interface InterferenceJob {
  readonly station: EarthStation;
  readonly channel: Channel;
  readonly others: readonly Station[];
  readonly compare: boolean;
  readonly report: boolean;
}

type Complete = StationWith<"heightM" | "frequencyMHz" | "bandwidthMHz">;

export const marginDb = (test: Test): number => test.limitDbw - test.interferenceDbw;

export const worseTest = ({ shortTerm, longTerm }: Pick<Interference, "shortTerm" | "longTerm">): Test =>
  longTerm && marginDb(longTerm) < marginDb(shortTerm) ? longTerm : shortTerm;

/** A terrestrial station with its antenna, or the reason why it cannot be assessed. */
export function terrestrialEnd(
  other: Station,
  transmits: boolean,
): { end: Complete; antenna: Antenna } | string {
  const needed = ["heightM", "frequencyMHz", "bandwidthMHz"] as const;
  const end = transmits ? withValues(other, [...needed, "eirpDbw"]) : withValues(other, needed);
  if (typeof end === "string") return end;
  const antenna = transmits ? transmitterAntenna(end) : stationAntenna(end);
  return typeof antenna === "string" ? antenna : { end, antenna };
}

/** P.452 over terrain between the earth station and each of the others, at the worst point of the daily track. */
export async function findInterference(
  job: InterferenceJob,
  context: TaskContext,
): Promise<(Interference | Gap)[]> {
  const antennas = (job.compare ? [job.station.inclinationDeg, 0] : [job.station.inclinationDeg]).map((deg) =>
    tracking(job.station, deg),
  );
  const results: (Interference | Gap)[] = [];
  for (const other of job.others) results.push(await assess(job, other, antennas, context));
  return results;
}

async function assess(
  { station, channel, report }: InterferenceJob,
  other: Station,
  antennas: readonly Tracking[],
  context: TaskContext,
): Promise<Interference | Gap> {
  const { transmits } = station;
  const terrestrial = terrestrialEnd(other, !transmits);
  if (typeof terrestrial === "string") return { gap: terrestrial };
  const { end, antenna } = terrestrial;
  const path = await (transmits ? terrainPath(context, station, end) : terrainPath(context, end, station));
  if (isGap(path)) return path;
  const [fromEarth, fromOther] = transmits
    ? [path.txTakeOff, path.rxTakeOff]
    : [path.rxTakeOff, path.txTakeOff];
  const terrestrialGainDbi = antenna.gainDbi(fromOther.azimuthDeg, fromOther.elevationDeg);

  const sharedMHz = Math.min(overlapMHz(channel, end), channel.referenceBandwidthMHz);
  const powerDbw = transmits
    ? station.powerDbw + toDb(sharedMHz / Math.min(channel.referenceBandwidthMHz, channel.bandwidthMHz))
    : (end.eirpDbw ?? NaN) - antenna.maxGainDbi + toDb(sharedMHz / end.bandwidthMHz);
  const noiseDbw = victimNoiseDbw(channel, transmits ? end : undefined);
  const criteria = [
    { timePercent: station.timePercent, limitDbw: station.maxInterferenceDbw, feederLossDb: 0 },
  ];
  if (noiseDbw !== undefined) {
    criteria.push({
      timePercent: channel.longTermPercent,
      limitDbw: noiseDbw + channel.maxIOverNDb,
      feederLossDb: transmits ? feederLossDb(end) : 0,
    });
  }

  const budgets = [];
  for (const tracker of antennas) {
    const { gainDbi, offAxisDeg } = tracker.closest(fromEarth);
    const [txGainDbi, rxGainDbi] = transmits ? [gainDbi, terrestrialGainDbi] : [terrestrialGainDbi, gainDbi];
    const polarization = transmits ? channel.polarization : end.polarization;
    const signal = { frequencyGHz: sharedCentreMHz(channel, end) / 1000, polarization, txGainDbi, rxGainDbi };
    const tests: Test[] = [];
    const losses: PathLoss[] = [];
    for (const criterion of criteria) {
      const loss = pathLoss(path, { ...signal, timePercent: criterion.timePercent });
      if (isGap(loss)) return loss;
      const interferenceDbw = powerDbw + txGainDbi + rxGainDbi - loss.lossDb - criterion.feederLossDb;
      tests.push({ ...criterion, lossDb: loss.lossDb, interferenceDbw });
      losses.push(loss);
    }
    const judged = { shortTerm: tests[0], longTerm: tests.at(1) };
    const worse = worseTest(judged);
    budgets.push({
      gainDbi,
      offAxisDeg,
      judged,
      marginDb: marginDb(worse),
      loss: losses[tests.indexOf(worse)],
    });
  }

  const [main, stationary] = [budgets[0], budgets.at(1)];
  return {
    powerDbw,
    earthGainDbi: main.gainDbi,
    offAxisDeg: main.offAxisDeg,
    terrestrialGainDbi,
    ...main.judged,
    stationary: stationary && {
      marginDb: stationary.marginDb,
      gainIncreaseDb: main.gainDbi - stationary.gainDbi,
      gainIncrease10PercentDb: antennas[0].gainExceededDbi(fromEarth, 10) - stationary.gainDbi,
    },
    report: report ? { path, loss: main.loss } : undefined,
  };
}

/** In the reference bandwidth: of a terrestrial receiver, or else of the earth station where the study gives it. */
function victimNoiseDbw(channel: Channel, receiver?: Complete): number | undefined {
  const bandwidthMHz = Math.min(channel.referenceBandwidthMHz, (receiver ?? channel).bandwidthMHz);
  if (receiver) return noisePowerDbw(bandwidthMHz, noiseFigureDb(receiver));
  if (channel.noiseTemperatureK === undefined) return undefined;
  return noisePowerDbw(bandwidthMHz, noiseFigureOfTemperatureDb(channel.noiseTemperatureK));
}

function sharedCentreMHz(a: Band, b: Band): number {
  const lowestMHz = Math.max(a.frequencyMHz - a.bandwidthMHz / 2, b.frequencyMHz - b.bandwidthMHz / 2);
  return lowestMHz + overlapMHz(a, b) / 2;
}
