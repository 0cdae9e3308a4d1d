import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Emitter } from "../../../../pipeline/analyses/pfd-contour/emitter.js";
import { fanOf, innermostRing, raysOf, strideAt } from "../../../../pipeline/analyses/pfd-contour/fan.js";
import { pfdOn, placeOn, sweepSector } from "../../../../pipeline/analyses/pfd-contour/sweep.js";
import { hgtTiles, landBoxes, testGround } from "../../../support/terrain.js";

describe("a fan", () => {
  it("has a sample wherever a ring asks for one, at most 1⅓ pixels from the next", () => {
    const sizes = [
      fc.integer({ min: 1, max: 300 }),
      fc.integer({ min: 200, max: 9000 }),
      fc.integer({ min: 1, max: 90 }),
    ] as const;
    const holds = (radiusKm, resolutionM, beamwidthDeg) => {
      const fan = fanOf(radiusKm, resolutionM, 250, { beamwidthDeg, boresight: { azimuthDeg: 7 } } as never);
      const rays = raysOf(fan);
      for (let ring = innermostRing(fan); ring <= fan.intervals; ring++) {
        const stride = strideAt(fan, ring);
        if (fan.radials % stride !== 0 || rays[stride].first > ring || rays[3 * stride].first > ring)
          return false;
        if ((2000 * Math.PI * ring * fan.stepKm * stride) / fan.radials > resolutionM * 1.333334)
          return false;
        if ((360 * stride) / fan.radials > (beamwidthDeg / 5) * 1.000001) return false;
      }
      return true;
    };
    fc.assert(fc.property(...sizes, holds), { seed: 3 });
  });
});

describe("sweepSector", () => {
  it("gives each sample the pfd of its own path, over a coast with a sector antenna and ΔN from a map", async () => {
    const relief = (lat, lon) => (lat < 50.45 ? 0 : 60 + 50 * Math.sin(150 * lat) * Math.cos(90 * lon));
    const ground = await testGround({
      ...hgtTiles(["N50E015"], relief, 241),
      "coast.geojson": landBoxes([14, 50.45, 17, 53]),
    });
    ground.refractivityAt = ({ lat, lon }) => ({
      deltaN: 50 + 40 * (lat - 50.5),
      n0: 330 + 30 * (lon - 15.5),
    });
    const context = { ground, air: { pressureHpa: 990, temperatureC: 20 } };
    const station = {
      id: "A",
      lat: 50.47,
      lon: 15.5,
      heightM: 15,
      frequencyMHz: 900,
      eirpDbw: 20,
      gainDbi: 25,
      azimuthDeg: 170,
    };
    const source = { station, receiverHeightM: 2, timePercent: 3, worstMonth: true };
    const fan = { radials: 8, firstAzimuthDeg: 170, intervals: 120, stepKm: 0.25, widestStride: 2 };
    const rays = await sweepSector({ source, rays: raysOf(fan) }, context);
    expect(rays).toHaveLength(8);

    const emitter = new Emitter(source);
    for (const ray of rays) {
      for (let ring = ray.first; ring <= 120; ring += 3) {
        const probe = await emitter.probe(context, placeOn(station, ray, ring), 250);
        // The two profiles' points may lie 10 cm apart.
        expect(pfdOn(ray, ring)).toBeCloseTo(probe.pfd, 2);
      }
    }
  });
});
