import { InputError } from "../input-error.js";
import { parseNumber } from "../table/number.js";
import type { Point } from "./cut.js";

/** The number at the start of a header's value, such as "38.9 dBi". */
export function leadingNumber(text: string | undefined): number | undefined {
  const measure = parseNumber(text?.trim() ?? "", ".");
  return typeof measure === "object" ? measure.value : undefined;
}

/** The angle and value on each of the `count` lines after line `at` (from 0), blank lines aside. */
export function pointsAfter(
  lines: readonly string[],
  at: number,
  count: number | undefined,
  file: string,
): Point[] {
  const points: Point[] = [];
  for (let i = at + 1; i < lines.length && !/^[A-Za-z]/.test(lines[i]); i++) {
    if (lines[i] === "") continue;
    // Where spaces part the numbers, a comma within one is its decimal mark.
    const cells = /^[^\s,]+,\d+\s+\S|^[^\s,]+\s+[^\s,]+,\d/.test(lines[i])
      ? lines[i].replaceAll(",", ".")
      : lines[i];
    const [angleDeg, value] = cells
      .split(/[\s,;]+/)
      .map((cell) => (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?$/i.test(cell) ? Number(cell) : NaN));
    if (!Number.isFinite(angleDeg) || !Number.isFinite(value)) {
      throw new InputError(`"${lines[i].slice(0, 40)}" is not an angle and a gain`, "correct the line", {
        file,
        line: i + 1,
      });
    }
    points.push([angleDeg, value]);
  }
  if (count !== undefined && points.length !== count) {
    const problem = `the cut should have ${count} points, and has ${points.length}`;
    throw new InputError(problem, "check that the file is whole", { file, line: at + 1 });
  }
  return points;
}
