import type { LatLon } from "../../../geo/position.js";
import type { LossRequest, PathEnd } from "../../analyses/common/paths/path-loss.js";
import { InputError } from "../../ingest/input-error.js";
import { P452_LIMITS } from "../../itu/p452/index.js";

const HIGHEST_ANTENNA_M = 10_000;
const GAIN_DBI = [-100, 100] as const;

function decimal(text: string): number {
  const plain = text.trim().replace("−", "-");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

/** The path tool's fields. Its errors are shown beside them, so they use the form's words. */
export function pathQuery(parameters: URLSearchParams): { tx: PathEnd; rx: PathEnd; request: LossRequest } {
  const number = (
    name: string,
    label: string,
    [lowest, highest]: readonly [number, number],
    unstated = "",
  ): number => {
    const value = decimal(parameters.get(name) || unstated);
    if (value >= lowest && value <= highest) return value;
    throw new InputError(`${label} must be a number from ${lowest} to ${highest}.`, "");
  };
  const position = (name: string, end: string): LatLon => {
    const parts = (parameters.get(name) ?? "")
      .trim()
      .split(/\s*,\s*|\s+/)
      .map(decimal);
    const [lat, lon] = parts;
    if (parts.length === 2 && Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
    throw new InputError(
      `The ${end} has no position`,
      "give latitude and longitude in degrees: 50.736, 15.74",
    );
  };
  const choice = <T extends string>(name: string, choices: readonly T[]): T | undefined => {
    const given = parameters.get(name) || undefined;
    const chosen = choices.find((each) => each === given);
    if (chosen === given) return chosen;
    throw new InputError(`${name} must be ${choices.join(" or ")}.`, "");
  };
  const heightsM = [0, HIGHEST_ANTENNA_M] as const;
  const [lowestGHz, highestGHz] = P452_LIMITS.frequencyGHz;
  return {
    tx: {
      ...position("from", "transmitter"),
      heightM: number("tx_height_m", "The transmitter's height (m)", heightsM),
    },
    rx: {
      ...position("to", "receiver"),
      heightM: number("rx_height_m", "The receiver's height (m)", heightsM),
    },
    request: {
      frequencyGHz:
        number("frequency_mhz", "The frequency (MHz)", [1000 * lowestGHz, 1000 * highestGHz]) / 1000,
      timePercent: number("time_percent", "The time (%)", P452_LIMITS.timePercent),
      worstMonth: choice("worst_month", ["true", "false"]) === "true",
      polarization: choice("polarization", ["H", "V", "C"]),
      txGainDbi: number("tx_gain_dbi", "The transmitter's gain (dBi)", GAIN_DBI, "0"),
      rxGainDbi: number("rx_gain_dbi", "The receiver's gain (dBi)", GAIN_DBI, "0"),
    },
  };
}
