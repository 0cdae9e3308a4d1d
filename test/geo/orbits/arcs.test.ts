import { describe, expect, it } from "vitest";
import { ARC_SIZE, Arcs, LONGEST_ARC_S } from "../../../geo/orbits/arcs.js";
import { propagator, type Satellite, type State } from "../../../geo/orbits/index.js";
import { readOrbits } from "../../../pipeline/ingest/orbits/read-orbits.js";
import { noRealData, realData } from "../../support/data.js";
import { decaying, EPOCH_MS, lowOrbit } from "../../support/orbits.js";

const SPAN_MS = LONGEST_ARC_S * 1000;

/** The largest distance of the arcs from plain propagation. */
function worstErrorM(satellites: Satellite[], startMs: number, spans: number, samples: number) {
  const arcs = new Arcs(satellites);
  const plain = satellites.map(propagator);
  let worstKm = 0;
  for (let span = 0; span < spans; span++) {
    arcs.cover(startMs + span * SPAN_MS, startMs + (span + 1) * SPAN_MS);
    for (let i = 0; i < satellites.length; i++) {
      for (let k = 0; k < samples && arcs.valid[i]; k++) {
        const t = (k + 0.5) / samples;
        const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
        const at = (axis: number) =>
          weights.reduce((sum, w, p) => sum + w * arcs.points[i * ARC_SIZE + 3 * p + axis], 0);
        const { x, y, z } = plain[i](startMs + (span + t) * SPAN_MS) as State;
        worstKm = Math.max(worstKm, Math.hypot(at(0) - x, at(1) - y, at(2) - z));
      }
    }
  }
  return worstKm * 1000;
}

describe("Arcs", () => {
  it("keep within 15 m of a low orbit at every second, prograde or not", () => {
    const low = [53, 98, 170].map((inclinationDeg) =>
      lowOrbit({ inclinationDeg, meanMotionRevPerDay: 15.8 }),
    );
    expect(worstErrorM(low, EPOCH_MS, 46, 120)).toBeLessThan(15);
  });

  it("keep within 100 m through the perigee of a Molniya orbit", () => {
    const molniya = lowOrbit({
      meanMotionRevPerDay: 2.006,
      eccentricity: 0.74,
      inclinationDeg: 63.4,
      argumentOfPerigeeDeg: 270,
    });
    expect(worstErrorM([molniya], EPOCH_MS - 10.5 * SPAN_MS, 20, 120)).toBeLessThan(100);
  });

  it("mark a satellite that fails, keep its first failure, and carry on with the others", () => {
    const arcs = new Arcs([lowOrbit(), decaying()]);
    arcs.cover(EPOCH_MS, EPOCH_MS + SPAN_MS);
    expect([...arcs.valid]).toEqual([1, 1]);
    const laterMs = EPOCH_MS + 2 * 86_400_000;
    arcs.cover(laterMs, laterMs + SPAN_MS);
    expect([...arcs.valid]).toEqual([1, 0]);
    expect([...arcs.failures.values()]).toEqual([
      { satellite: 1, timeMs: laterMs, reason: expect.stringContaining("FALLING") },
    ]);
  });

  it.skipIf(noRealData)("keep within 50 m of every Starlink satellite", async () => {
    const satellites = await readOrbits(realData("orbits/starlink.tle"));
    expect(worstErrorM(satellites, Math.max(...satellites.map(({ epochMs }) => epochMs)), 2, 3)).toBeLessThan(
      50,
    );
  });
});
