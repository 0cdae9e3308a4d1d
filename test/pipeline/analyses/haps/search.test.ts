import fc from "fast-check";
import { expect, it } from "vitest";
import { Area } from "../../../../geo/area.js";
import { circle } from "../../../../geo/shapes/index.js";
import { tileAt } from "../../../../geo/terrain/tiles.js";
import { Emission } from "../../../../pipeline/analyses/haps/emission.js";
import { surveyTile } from "../../../../pipeline/analyses/haps/relief.js";
import { TOLERANCE_DB, worstGroundPoint } from "../../../../pipeline/analyses/haps/search.js";
import { knownSurface } from "../../../../pipeline/analyses/haps/surfaces.js";
import { between, runs } from "../../../geo/arbitraries.js";
import { hgtTiles, testGround } from "../../../support/terrain.js";
import { testPlatform } from "./support.js";

const relief = (lat, lon) =>
  1200 + 700 * Math.sin(lat * 97) * Math.sin(lon * 61) + 400 * Math.sin(lat * 1311 + lon * 877);

it("is never beaten by any post of the territory", async () => {
  const ground = await testGround(hgtTiles(["N49E016"], relief));
  const tile = tileAt(49, 16);
  const surface = knownSurface(
    { tiles: [tile], missingTiles: [], reliefs: [await surveyTile({ tile, stepArcsec: 3 }, { ground })] },
    ground,
  );
  const area = new Area(circle({ lat: 49.5, lon: 16.5 }, 6));
  const posts = Array.from({ length: 221 ** 2 }, (_, i) => ({
    lat: 49.5 + (Math.floor(i / 221) - 110) / 1200,
    lon: 16.5 + ((i % 221) - 110) / 1200,
  }))
    .filter((post) => area.contains(post))
    .map((post) => ({ ...post, altitudeKm: Math.round(relief(post.lat, post.lon)) / 1000 }));

  const beam = fc.record({ lat: between(49.3, 49.7), lon: between(16.3, 16.7), gain_dbi: between(30, 50) });
  const scene = fc.record({
    lat: between(49.4, 54),
    lon: between(16, 17),
    station_keeping_km: fc.constantFrom(0, 3),
    beams: fc.option(fc.array(beam, { minLength: 1, maxLength: 2 }), { nil: undefined, freq: 2 }),
  });
  await fc.assert(
    fc.asyncProperty(scene, async (keys) => {
      const emission = new Emission(testPlatform(keys));
      const found = await worstGroundPoint({ emission, area, stepArcsec: 3 }, [surface]);
      const highest = posts.reduce((most, post) => Math.max(most, emission.worst(post).excessDb), -Infinity);
      expect(found.budget.excessDb).toBeGreaterThanOrEqual(highest - TOLERANCE_DB);
      expect(area.distanceKm(found)).toBeLessThan(0.001);
    }),
    runs(8),
  );
});
