import { expect, it } from "vitest";
import { antennaPowerLimit } from "../../../../pipeline/itu/article21/fixed-stations.js";

it.each([
  [1000, 1, "No. 21.5", 13],
  [10_000, 1, "No. 21.5", 13],
  [10_001, 1, "No. 21.5", 10],
  [18_700, 40, "No. 21.5A", -3],
  [18_581, 40, "No. 21.5A", -3],
  [18_580, 40, "No. 21.5", 10],
  [18_819, 40, "No. 21.5A", -3],
  [18_820, 40, "No. 21.5", 10],
  [999, 0.1, undefined, undefined],
])(
  "limits the power at %d MHz, in %d MHz, by %s to %s dBW",
  (frequencyMHz, bandwidthMHz, rule, maxPowerDbw) => {
    expect(antennaPowerLimit({ frequencyMHz, bandwidthMHz })).toEqual(rule && { rule, maxPowerDbw });
  },
);
