import fc from "fast-check";

export const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e7 }).map((step) => min + (step / 1e7) * (max - min));

/** Anywhere, but often at or near a pole, the antimeridian or both. */
export const awkwardPoint = fc.record({
  lat: fc.oneof(between(-90, 90), between(85, 90), between(-90, -85), fc.constantFrom(90, -90, 0, 60)),
  lon: fc.oneof(between(-180, 180), between(179, 180), between(-180, -179), fc.constantFrom(180, -180, 0)),
});

const scale = Number(process.env.ISOFLUX_TEST_RUNS ?? 1);

export const runs = (numRuns: number) => ({ seed: 1820, numRuns: numRuns * scale });
