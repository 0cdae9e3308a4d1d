import type { Course } from "../../../geo/geodesic.js";
import { withinTile, visitTiles } from "../../../geo/path-tiles.js";
import { asinDeg, cosDeg, sinDeg } from "../../itu/degrees.js";
import { lossLowerBoundDb } from "../../itu/p452/index.js";
import type { TaskContext } from "../analysis.js";
import { gainCeiling, PATTERN_STEP_DB } from "../common/stations/gain-ceiling.js";
import { iOverNDb, type Receiver, type Transmitter } from "./budget.js";
import type { Rules } from "./options.js";

// The most that a study or a map may give. The bound hardly depends on N0, so no midpoint need be found.
const HIGHEST_N0 = 500;

/** Tells the pairs that are clear whatever the terrain between them. */
export class Screen {
  private readonly ceilings = new Map<Transmitter | Receiver, (azimuthDeg: number) => number>();

  private constructor(
    private readonly rules: Rules,
    private readonly context: TaskContext,
    private readonly missingCells: ReadonlySet<number>,
  ) {}

  static async open(rules: Rules, context: TaskContext, cells: readonly number[]): Promise<Screen> {
    const missing = new Set<number>();
    for (const cell of cells) {
      if (!context.ground.hasTerrain || (await context.ground.missingTiles([withinTile(cell)])).length > 0)
        missing.add(cell);
    }
    return new Screen(rules, context, missing);
  }

  /**
   * The most that the long-term I/N can be, where every criterion is met with the screening margin to spare.
   * A path near a missing tile is never screened: it is to be reported as not assessed, and name the tile.
   */
  boundDb(tx: Transmitter, rx: Receiver, course: Course): number | undefined {
    const { rules, context } = this;
    const { distanceKm } = course;
    const gains = {
      txGainDbi: this.highestGainDbi(tx, course.azimuthDeg),
      rxGainDbi: this.highestGainDbi(rx, course.backAzimuthDeg),
    };
    const { pressureHpa, temperatureC } = context.air;
    const frequencyGHz = tx.station.frequencyMHz / 1000;
    let longTermDb: number | undefined;
    for (const { timePercent, maxIOverNDb } of rules.criteria) {
      const { worstMonth } = rules;
      const input = {
        distanceKm,
        frequencyGHz,
        timePercent,
        worstMonth,
        highestN0: HIGHEST_N0,
        pressureHpa,
        temperatureC,
      };
      const lossDb = lossLowerBoundDb(input);
      if (typeof lossDb === "string") return undefined;
      const boundDb = iOverNDb(tx, rx, gains, lossDb, rules);
      if (!(boundDb <= maxIOverNDb - rules.screeningMarginDb)) return undefined;
      longTermDb ??= boundDb;
    }
    return this.nearsMissingTile(tx, rx) ? undefined : longTermDb;
  }

  private nearsMissingTile(tx: Transmitter, rx: Receiver): boolean {
    let found = false;
    if (this.missingCells.size > 0)
      visitTiles(tx.station, rx.station, (cell) => (found ||= this.missingCells.has(cell)));
    return found;
  }

  private highestGainDbi(end: Transmitter | Receiver, azimuthDeg: number): number {
    const ceiling = this.ceilings.get(end) ?? azimuthCeiling(end);
    this.ceilings.set(end, ceiling);
    return ceiling(azimuthDeg);
  }
}

/** The highest gain on an azimuth at any elevation, since the terrain decides the take-off angle. */
export function azimuthCeiling({
  station,
  antenna,
}: Pick<Receiver, "station" | "antenna">): (azimuthDeg: number) => number {
  const { boresight, maxGainDbi } = antenna;
  if (!boresight) return () => maxGainDbi;
  const ceiling = gainCeiling(station, antenna);
  const level = cosDeg(boresight.elevationDeg);
  return (azimuthDeg) => {
    const turnDeg = azimuthDeg - boresight.azimuthDeg;
    // Behind the antenna, the nearest direction is straight up or down.
    const leastOffAxisDeg = asinDeg(level * (cosDeg(turnDeg) > 0 ? Math.abs(sinDeg(turnDeg)) : 1));
    return Math.min(ceiling(leastOffAxisDeg) + PATTERN_STEP_DB, maxGainDbi);
  };
}
