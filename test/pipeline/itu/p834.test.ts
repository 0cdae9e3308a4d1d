import { expect, it } from "vitest";
import { refractionDeg } from "../../../pipeline/itu/p834.js";

it("gives the values worked by hand", () => {
  expect(refractionDeg(0, 0)).toBeCloseTo(1 / 1.728, 12);
  // 1.728 + 1.0822 + 0.14892 + 2 (0.1815 + 0.12544 + 0.0552) + 4 (0.01727 + 0.016576)
  expect(refractionDeg(2, 2)).toBeCloseTo(1 / 3.818784, 9);
});

it.each([
  [0, 0, 0.5787],
  [-1, 0, 0.81691],
  [5, 0, 0.18642],
  [0, 3, 0.41187],
])("gives crc-covlib's refraction at %d° and %d km", (elevationDeg, altitudeKm, expectedDeg) =>
  expect(refractionDeg(elevationDeg, altitudeKm)).toBeCloseTo(expectedDeg, 5),
);

it("never grows with elevation, and never turns the order of two satellites", () => {
  for (const altitudeKm of [-0.4, 0, 1, 3, 6]) {
    for (let t = -10; t < 90; t += 0.05) {
      const fall = refractionDeg(t, altitudeKm) - refractionDeg(t + 0.05, altitudeKm);
      expect(fall >= 0 && fall < 0.05, `at ${t}°`).toBe(true);
    }
  }
});
