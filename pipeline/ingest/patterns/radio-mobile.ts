import { InputError } from "../input-error.js";
import { makeCut, type PatternFile, type Point } from "./cut.js";
import { isNormalisedRatio, linearValues } from "./linear.js";

const CUT_VALUES = 360;
const BARE_NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

export const isRadioMobile = (lines: readonly string[]): boolean =>
  lines.filter((line) => BARE_NUMBER.test(line)).length > CUT_VALUES / 2;

/** Radio Mobile's .ant: a value in dB for each degree of azimuth, and then for each degree from the zenith, down the front. */
export function parseRadioMobile(lines: readonly string[], file: string): PatternFile {
  const stray = lines.findIndex((line) => line !== "" && !BARE_NUMBER.test(line));
  if (stray >= 0)
    throw new InputError(`"${lines[stray].slice(0, 40)}" is not a gain`, "correct the line", {
      file,
      line: stray + 1,
    });
  const values = lines.filter((line) => line !== "").map((line) => Number(line.replace(",", ".")));
  if (values.length !== 2 * CUT_VALUES)
    throw new InputError(
      `it should have ${2 * CUT_VALUES} values, and has ${values.length}`,
      "check that the file is whole",
      { file },
    );
  if (values.some((value) => value > 0) && (isNormalisedRatio(values) || values.every((value) => value >= 0)))
    throw linearValues("give decibels below the peak, as negative numbers", { file });
  const cut = (start: number, angleOf: (step: number) => number): Point[] =>
    values.slice(start, start + CUT_VALUES).map((db, step): Point => [angleOf(step), db]);
  return {
    cuts: [
      makeCut(
        cut(0, (step) => step),
        "azimuth",
        { file },
      ),
      makeCut(
        cut(CUT_VALUES, (step) => 90 - step),
        "elevation",
        { file },
      ),
    ],
  };
}
