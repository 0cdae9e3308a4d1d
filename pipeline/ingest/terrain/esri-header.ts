import { type Affine, invertAffine } from "../../../geo/terrain/raster.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { decimal, NO_VALUE } from "./text-numbers.js";

/** The lines of keyword and value at the top of an ASCII grid, and in the .hdr of a BIL or an FLT. */
export class EsriHeader {
  private readonly entries = new Map<string, { value: string; line: number }>();

  constructor(
    lines: readonly { text: string; line: number }[],
    readonly file: string,
  ) {
    for (const { text, line } of lines) {
      const [keyword, value = ""] = text
        .trim()
        .toLowerCase()
        .split(/[\s=:]+/, 2);
      this.entries.set(keyword.replace(/centre$/, "center"), { value, line });
    }
  }

  word(keyword: string): string | undefined {
    return this.entries.get(keyword)?.value;
  }

  number(keyword: string): number | undefined {
    const text = this.word(keyword);
    if (text === undefined) return undefined;
    if (Number.isFinite(decimal(text))) return decimal(text);
    throw this.fault(keyword, "a number");
  }

  size(keyword: "ncols" | "nrows"): number {
    const count = this.number(keyword) ?? 0;
    if (Number.isInteger(count) && count > 0 && count <= LIMITS.gridSide) return count;
    throw this.fault(keyword, `a whole number from 1 to ${LIMITS.gridSide}`);
  }

  nodata(): string | undefined {
    const keyword = this.entries.has("nodata") ? "nodata" : "nodata_value";
    // A code that was not understood would be read as a height.
    if (!NO_VALUE.test(this.word(keyword) ?? "")) this.number(keyword);
    return this.word(keyword);
  }

  /** Undefined where it gives no position at all. */
  toPosts(): Affine | undefined {
    if (![...this.entries.keys()].some((keyword) => /^([xy]llc|ul[xy]map)/.test(keyword))) return undefined;
    const [stepX, stepY] = ["x", "y"].map((axis) => {
      const keyword = [`d${axis}`, `${axis}dim`].find((each) => this.entries.has(each)) ?? "cellsize";
      const step = this.number(keyword) ?? 0;
      if (step > 0) return step;
      throw this.fault(keyword, "a number above 0");
    });
    const lowest = (axis: string, step: number): number => {
      const centre = this.number(`${axis}llcenter`) ?? (this.number(`${axis}llcorner`) ?? NaN) + step / 2;
      if (Number.isNaN(centre)) throw this.fault(`${axis}llcorner`, "a number");
      return centre;
    };
    const x = this.number("ulxmap") ?? lowest("x", stepX);
    const y = this.number("ulymap") ?? lowest("y", stepY) + (this.size("nrows") - 1) * stepY;
    return invertAffine([stepX, 0, x, 0, -stepY, y]);
  }

  fault(keyword: string, expected: string, fix = "correct the header"): InputError {
    const entry = this.entries.get(keyword);
    const found = entry ? `is ${JSON.stringify(entry.value.slice(0, 20))}` : "is missing";
    return new InputError(`it ${found}; expected ${expected}`, fix, {
      file: this.file,
      line: entry?.line,
      field: keyword,
    });
  }
}
