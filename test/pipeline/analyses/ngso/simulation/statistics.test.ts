import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EventCounter, joinEvents } from "../../../../../pipeline/analyses/ngso/simulation/statistics.js";
import {
  FLOOR_DB,
  HistogramBuilder,
  levelExceededDb,
} from "../../../../../pipeline/analyses/ngso/simulation/histogram.js";

const seeded = { seed: 1484, numRuns: 300 };

describe("the histogram", () => {
  it("errs upwards, by under 0.02 dB, however its samples were shared out", () => {
    const levels = fc.array(fc.double({ min: -120, max: 60, noNaN: true }), { minLength: 1, maxLength: 60 });
    fc.assert(
      fc.property(
        levels,
        fc.nat(60),
        fc.double({ min: 0.1, max: 99, noNaN: true }),
        (levelsDb, split, percent) => {
          const [first, second] = [new HistogramBuilder(), new HistogramBuilder()];
          levelsDb.forEach((db, i) => (i < split ? first : second).add(10 ** (db / 10), 1));
          first.join(second.build());
          const exact = Math.max(
            levelsDb.toSorted((a, b) => b - a)[Math.floor((levelsDb.length * percent) / 100)],
            FLOOR_DB,
          );
          const errorDb = levelExceededDb(first.build(), percent) - exact;
          expect(errorDb).toBeGreaterThan(-1e-9);
          expect(errorDb).toBeLessThan(0.02);
        },
      ),
      seeded,
    );
  });

  it.each([NaN, Infinity])("refuses %d, which would otherwise pass as no interference", (level) => {
    expect(() => new HistogramBuilder().add(level, 1)).toThrow(/I\/N of/);
  });
});

describe("events", () => {
  it("join across any cuts into the runs of the whole series", () => {
    const piece = fc.string({ unit: fc.constantFrom("#", "#", "."), minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(fc.array(piece, { minLength: 1, maxLength: 6 }), (pieces) => {
        let tick = 0;
        const joined = pieces
          .map((text) => {
            const counter = new EventCounter(tick);
            for (const mark of text) {
              if (mark === "#") counter.add(tick, 1);
              tick++;
            }
            return counter.build(tick);
          })
          .reduce(joinEvents);
        const series = pieces.join("");
        const runs = series.match(/#+/g) ?? [];
        const longest = Math.max(0, ...runs.map(({ length }) => length));
        expect(joined).toMatchObject({ count: runs.length, ticksOver: runs.join("").length, longest });
        if (longest > 0) expect(joined.longestFrom).toBe(series.indexOf("#".repeat(longest)));
      }),
      seeded,
    );
  });
});
