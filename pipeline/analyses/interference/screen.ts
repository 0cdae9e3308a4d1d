import type { Course } from "../../../geo/geodesic.js";
import { withinTile, visitTiles } from "../../../geo/path-tiles.js";

import type { Air, TaskContext } from "../analysis.js";
import { leastLossDb } from "../common/paths/path-loss.js";
import { azimuthCeiling } from "../common/stations/gain-ceiling.js";
import { type Interferer, iOverNDb, nearFieldKm, type Victim } from "./budget.js";
import type { Criterion, Rules } from "./options.js";

interface Envelope {
  readonly gainDbi: (azimuthDeg: number) => number;
  readonly nearFieldKm: number;
}

/** Bounds a pair's I/N, whatever the terrain between its ends. */
export class Screen {
  private readonly envelopes = new WeakMap<Interferer | Victim, Envelope>();

  constructor(
    private readonly rules: Rules,
    private readonly air: Air,
    private readonly missingTiles: ReadonlySet<number> = new Set(),
  ) {}

  static async open(rules: Rules, { ground, air }: TaskContext, tiles: readonly number[]): Promise<Screen> {
    const missing = new Set<number>();
    for (const tile of tiles) {
      if (!ground.hasTerrain || (await ground.missingTiles([withinTile(tile)])).length > 0) missing.add(tile);
    }
    return new Screen(rules, air, missing);
  }

  /**
   * The most that the long-term I/N can be, where every criterion is met with the screening margin to spare.
   * A path near a missing tile is never screened: it is to be reported as not assessed, and name the tile.
   */
  screenedDb(tx: Interferer, rx: Victim, course: Course): number | undefined {
    let longTermDb: number | undefined;
    for (const criterion of this.rules.criteria) {
      const boundDb = this.boundDb(tx, rx, course, criterion);
      if (!(boundDb <= criterion.maxIOverNDb - this.rules.screeningMarginDb)) return undefined;
      longTermDb ??= boundDb;
    }
    return this.nearsMissingTile(tx, rx) ? undefined : longTermDb;
  }

  /** The most that the I/N can be. Infinite where P.452 or the patterns do not hold. */
  boundDb(tx: Interferer, rx: Victim, course: Course, { timePercent }: Criterion): number {
    const { distanceKm } = course;
    if (this.isNearField(tx, rx, distanceKm)) return Infinity;
    const signal = {
      frequencyGHz: tx.station.frequencyMHz / 1000,
      timePercent,
      worstMonth: this.rules.worstMonth,
    };
    const lossDb = leastLossDb(distanceKm, signal, this.air);
    const txGainDbi = this.envelope(tx).gainDbi(course.azimuthDeg);
    const rxGainDbi = this.envelope(rx).gainDbi(course.backAzimuthDeg);
    return iOverNDb(tx, rx, { txGainDbi, rxGainDbi }, lossDb, this.rules);
  }

  isNearField(tx: Interferer, rx: Victim, distanceKm: number): boolean {
    // No dish has a near field this long, and most pairs are farther apart.
    if (distanceKm > 50) return false;
    return distanceKm < Math.max(this.envelope(tx).nearFieldKm, this.envelope(rx).nearFieldKm);
  }

  private nearsMissingTile(tx: Interferer, rx: Victim): boolean {
    let found = false;
    if (this.missingTiles.size > 0)
      visitTiles(tx.station, rx.station, (tile) => (found ||= this.missingTiles.has(tile)));
    return found;
  }

  private envelope(end: Interferer | Victim): Envelope {
    let envelope = this.envelopes.get(end);
    if (!envelope)
      this.envelopes.set(end, (envelope = { gainDbi: azimuthCeiling(end), nearFieldKm: nearFieldKm(end) }));
    return envelope;
  }
}
