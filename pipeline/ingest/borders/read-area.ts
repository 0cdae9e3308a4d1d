import { Area } from "../../../geo/area.js";
import type { PositionError } from "../../../geo/position-error.js";
import { dissolve } from "../../../geo/shapes/dissolve.js";
import { multiLine } from "../../../geo/shapes/ring.js";
import { InputError } from "../input-error.js";
import { layerNames } from "./layers.js";
import { readOutlines } from "./read-outlines.js";

/** All the polygons of a file as one area, or all its lines as one border. `warn` hears how the file was read. */
export async function readArea(file: string, warn: (text: string) => void = () => undefined): Promise<Area> {
  return (await readAreaFile(file, warn)).area;
}

/** As `readArea`, with how far out the area may lie. */
export async function readAreaFile(
  file: string,
  warn: (text: string) => void = () => undefined,
): Promise<{ area: Area; error?: PositionError }> {
  const { outlines, warnings, error } = await readOutlines(file);
  warnings.forEach((text) => warn(text));
  const layers = layerNames(outlines);
  if (layers.length > 1) {
    const problem = `the file has several layers (${layers.join(", ")}), and nothing says which is meant`;
    throw new InputError(problem, "export that one to a file of its own", { file });
  }
  const polygons = outlines.flatMap((outline) => outline.polygons);
  const lines = outlines.flatMap((outline) => outline.lines);
  if (polygons.length > 0 && lines.length > 0) {
    throw new InputError(
      "the file holds both areas and open lines",
      "keep only the area, or only its border line",
      { file },
    );
  }
  return { area: new Area(polygons.length > 0 ? dissolve(polygons) : multiLine(lines)), error };
}
