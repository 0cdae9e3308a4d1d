import { fromDb, toDb } from "../../../itu/radio.js";
import { cellStart, logCell } from "./log-scale.js";

/** Lower levels, and the time with no satellite in view, are reported as this. */
export const FLOOR_DB = -100;

const FLOOR = fromDb(FLOOR_DB);
const FIRST_CELL = logCell(FLOOR);

/** Ticks by level, in cells of at most 0.017 dB. Plain data: the cells from `firstCell` on. */
export interface Histogram {
  readonly firstCell: number;
  readonly ticks: Float64Array;
  /** At or under the floor. Kept apart so that the empty cells between need no room. */
  readonly floorTicks: number;
  /** The highest level, exactly. */
  readonly peak: number;
}

// Room for this many more cells, 12 dB, whenever the range grows.
const SPARE_CELLS = 1024;

export class HistogramBuilder {
  peak = 0;
  private firstCell = 0;
  private ticks = new Float64Array(0);
  private floorTicks = 0;

  add(level: number, ticks: number): void {
    if (level <= FLOOR) {
      this.floorTicks += ticks;
      return;
    }
    if (!(level <= this.peak)) {
      if (!Number.isFinite(level)) throw new RangeError(`the simulation gave an I/N of ${level}`);
      this.peak = level;
    }
    this.addToCell(logCell(level), ticks);
  }

  join(other: Histogram): void {
    this.peak = Math.max(this.peak, other.peak);
    this.floorTicks += other.floorTicks;
    for (let i = 0; i < other.ticks.length; i++) this.addToCell(other.firstCell + i, other.ticks[i]);
  }

  build(): Histogram {
    const first = Math.max(this.ticks.findIndex(Boolean), 0);
    const ticks = this.ticks.slice(first, this.ticks.findLastIndex(Boolean) + 1);
    return { firstCell: this.firstCell + first, ticks, floorTicks: this.floorTicks, peak: this.peak };
  }

  private addToCell(cell: number, ticks: number): void {
    if (cell < this.firstCell || cell >= this.firstCell + this.ticks.length) this.makeRoom(cell);
    this.ticks[cell - this.firstCell] += ticks;
  }

  private makeRoom(cell: number): void {
    const old = this.ticks;
    const oldFirst = old.length === 0 ? cell : this.firstCell;
    this.firstCell = Math.min(oldFirst, Math.max(cell - SPARE_CELLS, FIRST_CELL));
    this.ticks = new Float64Array(Math.max(oldFirst + old.length, cell + SPARE_CELLS) - this.firstCell);
    this.ticks.set(old, oldFirst - this.firstCell);
  }
}

/** The I/N exceeded for no more than a percentage of the time. It is the top of its cell, so it errs upwards. */
export function levelExceededDb(
  { firstCell, ticks, floorTicks, peak }: Histogram,
  timePercent: number,
): number {
  let allowed = (ticks.reduce((sum, count) => sum + count, floorTicks) * timePercent) / 100;
  for (let i = ticks.length - 1; i >= 0; i--) {
    allowed -= ticks[i];
    if (allowed < 0) return toDb(Math.min(cellStart(firstCell + i + 1), peak));
  }
  return FLOOR_DB;
}

export function levelDb(level: number): number {
  return level <= FLOOR ? FLOOR_DB : toDb(level);
}
