import fc from "fast-check";
import { RESULT_COLUMNS } from "../../../../pipeline/itu/p452/case-columns.js";

/** A profile of equal intervals. Heights, zones and cover are functions of the distance. */
export function profileOf(lengthKm, intervals, height = () => 0, zone = () => 2, cover?) {
  const distancesKm = Float64Array.from({ length: intervals + 1 }, (_, i) => (lengthKm * i) / intervals);
  return {
    distancesKm,
    heightsM: distancesKm.map(height),
    zones: Uint8Array.from(distancesKm, zone),
    coverM: cover && distancesKm.map(cover),
  };
}

export const ORDINARY = {
  profile: profileOf(60, 120, (km) => 200 + 80 * Math.sin(km / 3)),
  txHeightM: 30,
  rxHeightM: 10,
  latitudeDeg: 50,
  deltaN: 45,
  n0: 325,
  frequencyGHz: 2,
  timePercent: 10,
  polarization: "H" as const,
};

export const columnsOf = (geometry, loss) =>
  Object.fromEntries(Object.entries(RESULT_COLUMNS).map(([name, value]) => [name, value(geometry, loss)]));

/** The columns that differ by more than the tolerance, as text. */
export const differences = (actual, expected, tolerance) =>
  Object.keys(expected)
    .filter(
      (name) => actual[name] !== expected[name] && !(Math.abs(actual[name] - expected[name]) <= tolerance),
    )
    .map((name) => `${name}: ${actual[name]}, expected ${expected[name]}`);

// fc.double draws mostly tiny numbers.
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 999_983 })).map((i) => low + ((high - low) * i) / 999_983);
export const logBetween = (low, high) =>
  between(0, 1).map((share) => Math.min(high, low * (high / low) ** share));

const stretch = fc.record({
  kind: fc.constantFrom("sea", "plain", "hills", "rough", "slope"),
  points: fc.integer({ min: 4, max: 70 }),
  reliefM: logBetween(2, 900),
  coverM: fc.constantFrom(0, 0, 8.3, 25.1),
  zone: fc.constantFrom(1, 2, 2),
});

/** Stretches of sea, plain, hills and cliffs, with or without cover, a hilltop site and even spacing. */
export const anyProfile = fc
  .record({
    stretches: fc.array(stretch, { minLength: 1, maxLength: 5 }),
    stepKm: logBetween(0.012, 3),
    even: fc.boolean(),
    covered: fc.boolean(),
    hilltopM: fc.oneof(fc.constant(0), between(50, 2000)),
    seed: fc.integer({ min: 1, max: 2 ** 30 }),
  })
  .map(({ stretches, stepKm, even, covered, hilltopM, seed }) => {
    const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
    const [x, h, cover, zones]: number[][] = [[], [], [], []];
    let levelM = 300 * random();
    for (const { kind, points, reliefM, coverM, zone } of stretches) {
      for (let k = 0; k < points; k++) {
        const i = x.length;
        x.push(even || i === 0 ? i * stepKm : x[i - 1] + 0.004 + stepKm * 4 * random() ** 3);
        if (kind === "rough") levelM += reliefM * (random() - 0.5) * 0.2;
        if (kind === "slope") levelM += (reliefM * 0.7 - 100) / 50 + random() * 0.01;
        const landM = levelM + (kind === "hills" ? reliefM * Math.sin(k / 6.1) ** 2 : 0);
        h.push(kind === "sea" ? 0 : landM + (i < 12 ? hilltopM * (1 - i / 12) ** 2 : 0));
        cover.push(kind === "sea" ? 0 : coverM);
        zones.push(kind === "sea" ? 3 : zone);
      }
    }
    const coverM = covered ? Float64Array.from(cover) : undefined;
    return {
      distancesKm: Float64Array.from(x),
      heightsM: Float64Array.from(h),
      coverM,
      zones: Uint8Array.from(zones),
    };
  });

export const anyCase = fc.record({
  profile: anyProfile,
  txHeightM: logBetween(1, 500),
  rxHeightM: logBetween(1, 300),
  latitudeDeg: between(-90, 90),
  deltaN: between(10, 120),
  n0: between(280, 420),
  frequencyGHz: logBetween(0.1, 50),
  timePercent: fc.oneof(logBetween(0.001, 50), between(0.3, 50), fc.constantFrom(0.001, 50)),
  polarization: fc.constantFrom("H" as const, "V" as const),
  txGainDbi: between(-20, 55),
  rxGainDbi: between(-20, 55),
  txCoastKm: between(0, 7),
  rxCoastKm: between(0, 7),
  pressureHpa: fc.constantFrom(1013, 1013, 1013, 600),
  temperatureC: fc.constantFrom(15, 15, 15, 15, -35, 45),
});
