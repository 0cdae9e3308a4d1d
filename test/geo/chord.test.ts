import fc from "fast-check";
import geodesic from "geographiclib-geodesic";
import { expect, it } from "vitest";
import { azimuthErrorDeg, ChordEnd } from "../../geo/chord.js";
import { turnDeg } from "../../geo/position.js";

it("is never longer than the geodesic, and has its azimuths within the stated error", () => {
  const between = (min: number, max: number) =>
    fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
  const lengths = fc.oneof(between(0.01, 5), between(5, 2000));
  fc.assert(
    fc.property(
      between(-89, 89),
      between(-180, 180),
      between(0, 360),
      lengths,
      (lat, lon, azimuthDeg, km) => {
        const { lat2, lon2, azi2 } = geodesic.Geodesic.WGS84.Direct(lat, lon, azimuthDeg, 1000 * km);
        const way = new ChordEnd({ lat, lon }).courseTo(new ChordEnd({ lat: lat2!, lon: lon2! }));
        expect(way.distanceKm).toBeLessThanOrEqual(km + 1e-9);
        expect(way.distanceKm).toBeGreaterThan(0.999 * km);
        for (const errorDeg of [
          turnDeg(way.azimuthDeg, azimuthDeg),
          turnDeg(way.backAzimuthDeg, azi2! + 180),
        ])
          expect(Math.abs(errorDeg)).toBeLessThanOrEqual(azimuthErrorDeg(way.distanceKm));
      },
    ),
    { seed: 16, numRuns: 2000 },
  );
});
