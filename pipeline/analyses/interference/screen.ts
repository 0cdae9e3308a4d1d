import type { Course } from "../../../geo/geodesic.js";
import { withinTile, visitTiles } from "../../../geo/path-tiles.js";
import { assumedCrossDbi, type PolarGains } from "../../itu/antennas/index.js";
import type { Air, TaskContext } from "../analysis.js";
import { leastLossDb } from "../common/paths/path-loss.js";
import { type AzimuthCeiling, azimuthCeiling } from "../common/stations/gain-ceiling.js";
import { extensionAt, isInOxygenBand } from "./above-50-ghz.js";
import { type Interferer, iOverNDb, nearFieldKm, type Victim } from "./budget.js";
import type { Criterion, Rules } from "./options.js";

/** An end, with the most that its antenna gives on each azimuth. */
export class Bounded<End extends Interferer | Victim> {
  readonly nearFieldKm: number;
  private readonly co: AzimuthCeiling;
  private readonly cross?: AzimuthCeiling;

  constructor(readonly end: End) {
    const { station, crossPolar } = end;
    this.nearFieldKm = nearFieldKm(end);
    this.co = azimuthCeiling(end);
    this.cross = crossPolar && azimuthCeiling({ station, antenna: crossPolar });
  }

  gains(azimuthDeg: number, errorDeg: number): PolarGains {
    const coDbi = this.co(azimuthDeg, errorDeg);
    return {
      coDbi,
      crossDbi: this.cross?.(azimuthDeg, errorDeg) ?? assumedCrossDbi(coDbi, this.end.antenna.maxGainDbi),
    };
  }
}

/** Bounds a pair's I/N, whatever the terrain between its ends. */
export class Screen {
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
  screenedDb(
    tx: Bounded<Interferer>,
    rx: Bounded<Victim>,
    course: Course,
    errorDeg: number,
  ): number | undefined {
    let longTermDb: number | undefined;
    for (const criterion of this.rules.criteria) {
      const boundDb = this.boundDb(tx, rx, course, criterion, errorDeg);
      if (!(boundDb <= criterion.maxIOverNDb - this.rules.screeningMarginDb)) return undefined;
      longTermDb ??= boundDb;
    }
    return this.nearsMissingTile(tx.end, rx.end) ? undefined : longTermDb;
  }

  /** The most that the I/N can be, for each criterion. Infinite where P.452 or the patterns do not hold. */
  boundsDb(tx: Bounded<Interferer>, rx: Bounded<Victim>, course: Course): number[] {
    return this.rules.criteria.map((criterion) => this.boundDb(tx, rx, course, criterion, 0));
  }

  /** The course may be short, and its azimuths out by `errorDeg`. */
  private boundDb(
    tx: Bounded<Interferer>,
    rx: Bounded<Victim>,
    course: Course,
    { timePercent }: Criterion,
    errorDeg: number,
  ): number {
    const { distanceKm } = course;
    const { frequencyMHz } = tx.end.channel;
    if (distanceKm < Math.max(tx.nearFieldKm, rx.nearFieldKm) || isInOxygenBand(frequencyMHz))
      return Infinity;
    const signal = {
      frequencyGHz: frequencyMHz / 1000,
      timePercent,
      worstMonth: this.rules.worstMonth,
      waterVapourDensity: extensionAt(frequencyMHz, this.rules),
    };
    const gains = {
      txGains: tx.gains(course.azimuthDeg, errorDeg),
      rxGains: rx.gains(course.backAzimuthDeg, errorDeg),
    };
    return iOverNDb(tx.end, rx.end, gains, leastLossDb(distanceKm, signal, this.air), this.rules);
  }

  private nearsMissingTile(tx: Interferer, rx: Victim): boolean {
    let found = false;
    if (this.missingTiles.size > 0)
      visitTiles(tx.station, rx.station, (tile) => (found ||= this.missingTiles.has(tile)));
    return found;
  }
}
