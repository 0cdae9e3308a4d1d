import { MEAN_DEGREE_KM, turnDeg } from "../../../geo/position.js";
import * as m1469 from "../../itu/m1469/index.js";
import { freeSpaceLossDb } from "../../itu/radio.js";
import { NEAREST_KM } from "../common/paths/path-loss.js";
import { carrierOverNoiseDb } from "./fixed-hop.js";
import type { GridPoints } from "./grid-points.js";
import type { Mesh, Piece } from "./mesh.js";
import { bearingOf, type Patch, quartersOf } from "./patch.js";

const RINGS_PER_OCTAVE = 2;
const MOST_RINGS = 64;
const GAIN_STEP_DB = 3;
const AZIMUTH_STEP_DEG = 0.1;
const HALF_TURN = 180 / AZIMUTH_STEP_DEG;
// P.452 tells no nearer points apart.
const SMALLEST_SIDE_DEG = NEAREST_KM / 2 / MEAN_DEGREE_KM;

// The paths miss ground that is worth three pieces one time in twenty, since e⁻³ is 0.05.
const PIECES_MISSED = 3;
// Fewer say nothing of how uneven the ground is.
const LEAST_PATHS = 4;

/** One thing that a mesh must resolve: the most carriers that it allows on a piece of a stratum. */
export type Demand = (stratum: Stratum) => number;

/** The pieces of one area that come about equally near to the receiver and to its beam. */
interface Stratum {
  /** Of the I/N that they could reach in free space. */
  readonly freeSpaceBand: number;
  readonly paths: number[];
  /** The lowest and the highest of their median I/N. */
  quietestBand: number;
  loudestBand: number;
}

/** A mesh's new pieces, each with the path that it had, or −1. */
export interface Division {
  readonly pieces: readonly Piece[];
  readonly formerPaths: Int32Array;
}

/**
 * Chooses the pieces of one receiver's mesh to divide. It judges a piece by all the paths of its stratum. Going by
 * its own would divide the pieces that were overrated and keep those that were underrated, and so lose interference.
 */
export class Strata {
  private readonly byKey = new Map<number, Stratum>();
  private readonly byPath: readonly (Stratum | undefined)[];
  private readonly aimDeg: number;
  private gainsDbi?: Float64Array;

  /** `carriers` is the mean number on each path. */
  constructor(
    private readonly mesh: Mesh,
    private readonly grid: GridPoints,
    private readonly carriers: Float64Array,
  ) {
    this.aimDeg = mesh.receiver.antenna.boresight?.azimuthDeg ?? 0;
    this.byPath = mesh.pieces.map((piece, path) => {
      if (!piece.patch || piece.gap) return undefined;
      const stratum = this.stratumOf(piece, piece.patch);
      const band = m1469.medianBand(mesh.hop.levels, path);
      stratum.paths.push(path);
      stratum.quietestBand = Math.min(stratum.quietestBand, band);
      stratum.loudestBand = Math.max(stratum.loudestBand, band);
      return stratum;
    });
  }

  /** For each stratum, the most harmful ground that all its paths may have missed. */
  spots(): m1469.Spot[] {
    return [...this.byKey.values()].map((stratum) => {
      const divisible = stratum.paths.filter((path) => isDivisible(this.mesh.pieces[path].patch));
      const most = divisible.reduce((most, path) => Math.max(most, this.carriers[path]), 0);
      return { band: spotBand(stratum), carriers: PIECES_MISSED * most };
    });
  }

  /** That no missed spot holds more carriers than are allowed at its level. */
  spotDemand(allowedByBand: Float64Array): Demand {
    return (stratum) => allowedByBand[spotBand(stratum)] / PIECES_MISSED;
  }

  /**
   * That no piece holds more than one of so many equal parts of the whole effect. A carrier's effect in a stratum is
   * the root mean square over its n paths, and that of free space over as much of it as n paths may have missed.
   */
  evenDemand(effectByBand: Float64Array, parts: number): Demand {
    const effects = m1469.roughMeans(this.mesh.hop.levels, effectByBand);
    const activeOf = ({ paths }: Stratum): number[] => paths.filter((path) => this.carriers[path] > 0);
    const effectOf = (stratum: Stratum): number => {
      const paths = activeOf(stratum);
      const squares = paths.reduce((sum, path) => sum + effects[path] ** 2, 0) / Math.max(paths.length, 1);
      return Math.sqrt(squares + (effectByBand[stratum.freeSpaceBand] / (paths.length + 1)) ** 2);
    };
    let whole = 0;
    for (const stratum of this.byKey.values())
      whole += effectOf(stratum) * stratum.paths.reduce((sum, path) => sum + this.carriers[path], 0);
    return (stratum) => (whole > 0 ? whole / parts / effectOf(stratum) : Infinity);
  }

  /** The pieces that do not meet a demand. */
  tooCoarse(demand: Demand): Piece[] {
    return this.mesh.pieces.filter(({ patch }, path) => {
      const stratum = this.byPath[path];
      return stratum && isDivisible(patch) && this.carriers[path] > demand(stratum);
    });
  }

  /** The mesh's pieces, quartered until they meet the demands or are `mostPieces` in number. */
  divide(demands: readonly Demand[], mostPieces: number): Division {
    const limits = new Map<Stratum, number>();
    const limitOf = (stratum: Stratum): number => {
      const limit = limits.get(stratum) ?? Math.min(...demands.map((demand) => demand(stratum)));
      limits.set(stratum, limit);
      return limit;
    };
    let entries = this.mesh.pieces.map((piece, path) => ({
      piece,
      path,
      mean: this.carriers[path],
      stratum: this.byPath[path],
    }));
    for (let count = entries.length, isDivided = true; isDivided;) {
      const next: typeof entries = [];
      isDivided = false;
      for (const entry of entries) {
        const { piece, mean, stratum } = entry;
        const { point, area, share, patch } = piece;
        if (!stratum || !isDivisible(patch) || mean <= limitOf(stratum) || count >= mostPieces) {
          next.push(entry);
          continue;
        }
        const quarters = quartersOf(patch);
        [isDivided, count] = [true, count + quarters.length - 1];
        for (const quarter of quarters) {
          const ratio = quarter.areaKm2 / patch.areaKm2;
          const part = { point, area, share: share * ratio, patch: quarter };
          next.push({ piece: part, path: -1, mean: mean * ratio, stratum: this.stratumOf(part, quarter) });
        }
      }
      entries = next;
    }
    return {
      pieces: entries.map(({ piece }) => piece),
      formerPaths: Int32Array.from(entries, ({ path }) => path),
    };
  }

  private stratumOf(piece: Piece, patch: Patch): Stratum {
    const { receiver } = this.mesh;
    if (!piece.stratum) {
      const { nearestKm, azimuthDeg, spreadDeg } = bearingOf(patch, receiver.station);
      const ring = Math.floor(RINGS_PER_OCTAVE * Math.log2(Math.max(nearestKm / NEAREST_KM, 1)));
      piece.stratum = [ring, Math.ceil(this.highestGainDbi(azimuthDeg, spreadDeg) / GAIN_STEP_DB)];
    }
    const [ring, gainSteps] = piece.stratum;
    const key = (gainSteps * MOST_RINGS + ring) * this.grid.areas.length + piece.area;
    let stratum = this.byKey.get(key);
    if (!stratum) {
      const lossDb = freeSpaceLossDb(
        receiver.station.frequencyMHz / 1000,
        NEAREST_KM * 2 ** (ring / RINGS_PER_OCTAVE),
      );
      const levelDb =
        carrierOverNoiseDb(this.grid.areas[piece.area], receiver) + GAIN_STEP_DB * gainSteps - lossDb;
      stratum = { freeSpaceBand: m1469.bandOfDb(levelDb), paths: [], quietestBand: Infinity, loudestBand: 0 };
      this.byKey.set(key, stratum);
    }
    return stratum;
  }

  private highestGainDbi(azimuthDeg: number, spreadDeg: number): number {
    const { antenna } = this.mesh.receiver;
    this.gainsDbi ??= Float64Array.from({ length: 2 * HALF_TURN }, (_, step) => {
      const towardsDeg = (this.aimDeg + step * AZIMUTH_STEP_DEG) % 360;
      return Math.max(
        antenna.gainDbi(towardsDeg, 0),
        antenna.gainDbi(towardsDeg, antenna.boresight?.elevationDeg ?? 0),
      );
    });
    const middle = 2 * HALF_TURN + Math.round(turnDeg(this.aimDeg, azimuthDeg) / AZIMUTH_STEP_DEG);
    const steps = Math.ceil(spreadDeg / AZIMUTH_STEP_DEG);
    let highestDbi = -Infinity;
    for (let step = middle - steps; step <= middle + steps; step++)
      highestDbi = Math.max(highestDbi, this.gainsDbi[step % (2 * HALF_TURN)]);
    return highestDbi;
  }
}

const isDivisible = (patch?: Patch): patch is Patch =>
  patch !== undefined && patch.sideDeg >= SMALLEST_SIDE_DEG;

/** A missed spot may be as far over the loudest path as that is over the quietest: little on a plain, much in hills. */
function spotBand({ freeSpaceBand, paths, quietestBand, loudestBand }: Stratum): number {
  return paths.length < LEAST_PATHS ? freeSpaceBand : Math.min(2 * loudestBand - quietestBand, freeSpaceBand);
}
