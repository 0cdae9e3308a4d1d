import { checkRange } from "../domain.js";
import { type Band, overlapMHz } from "../radio.js";

export interface AntennaPowerLimit {
  readonly rule: "No. 21.5" | "No. 21.5A";
  readonly maxPowerDbw: number;
}

// 18.6–18.8 GHz, which passive sensors share.
const PASSIVE_BAND: Band = { frequencyMHz: 18_700, bandwidthMHz: 200 };

/**
 * Radio Regulations (2024) Nos. 21.5 and 21.5A: the most power that a transmitter may deliver to the antenna of a fixed
 * or mobile station. Undefined under 1 GHz. No. 21.6 confines them to the bands of Table 21-2, which is not applied.
 * @example antennaPowerLimit({ frequencyMHz: 6175, bandwidthMHz: 30 })?.maxPowerDbw // 13
 */
export function antennaPowerLimit(emission: Band): AntennaPowerLimit | undefined {
  const { frequencyMHz, bandwidthMHz } = emission;
  checkRange("frequency (MHz)", frequencyMHz, 0, Infinity);
  checkRange("bandwidth (MHz)", bandwidthMHz, Number.MIN_VALUE, Infinity);
  if (frequencyMHz < 1000) return undefined;
  if (overlapMHz(emission, PASSIVE_BAND) > 0) return { rule: "No. 21.5A", maxPowerDbw: -3 };
  return { rule: "No. 21.5", maxPowerDbw: frequencyMHz <= 10_000 ? 13 : 10 };
}
