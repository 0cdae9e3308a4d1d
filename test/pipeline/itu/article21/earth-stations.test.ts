import { expect, it } from "vitest";
import {
  horizonLimit,
  leastElevation,
  limitedBands,
} from "../../../../pipeline/itu/article21/earth-stations.js";
import { DomainError } from "../../../../pipeline/itu/domain.js";

it.each([
  [15, undefined, 0.004, [40, 40, 46, 55, Infinity]],
  [15.1, undefined, 1, [64, 64, 70, 79, Infinity]],
  [7.2, "space-research-deep-space", 0.004, [55, 55, 55, 55, Infinity]],
  [34.5, "space-research-deep-space", 1, [79, 79, 79, 79, Infinity]],
])(
  "limits the e.i.r.p. towards the horizon at %d GHz for %s",
  (frequencyGHz, service, bandwidthMHz, limitsDbw) => {
    const limit = horizonLimit(frequencyGHz, service);
    expect(limit.bandwidthMHz).toBe(bandwidthMHz);
    expect([-1, 0, 2, 5, 5.01].map(limit.eirpDbw)).toEqual(limitsDbw);
  },
);

it("has no such limit under 1 GHz", () => {
  expect(horizonLimit(1).eirpDbw(0)).toBe(40);
  expect(() => horizonLimit(0.99)).toThrow(DomainError);
});

it.each([
  [7070, undefined, true],
  [7080, undefined, false],
  [13_900, undefined, false],
  [14_350, undefined, true],
  [14_350, 2, false],
  [14_350, 3, true],
  [29_495, 1, true],
  [29_505, 1, false],
])("finds 10 MHz at %d MHz in Region %s in Table 21-3: %s", (frequencyMHz, region, isListed) => {
  expect(limitedBands({ frequencyMHz, bandwidthMHz: 10 }, region).length > 0).toBe(isListed);
});

it("keeps a beam above 3°, or in space research above 5° and 10°", () => {
  const services = [undefined, "fixed-satellite", "space-research", "space-research-deep-space"];
  expect(services.map((service) => leastElevation(service).elevationDeg)).toEqual([3, 3, 5, 10]);
});
