import { DIPOLE_GAIN_DBI, tidy } from "../stations/units.js";
import { makeCut, type PatternFile, type Point } from "./cut.js";
import { leadingNumber, pointsAfter } from "./points.js";

const CUT = /^(HORIZONTAL|VERTICAL)\s+(\d+)$/i;

export const isPlanet = (lines: readonly string[]): boolean => lines.some((line) => CUT.test(line));

/** The Planet (.msi) layout: losses below the peak, vertical angles counted downwards, and dBd unless it says dBi. */
export function parsePlanet(lines: readonly string[], file: string): PatternFile {
  const cuts = lines.flatMap((text, at) => {
    const [, name, count] = CUT.exec(text.toUpperCase()) ?? [];
    if (name === undefined) return [];
    const isVertical = name === "VERTICAL";
    const points = pointsAfter(lines, at, Number(count), file).map(([angleDeg, lossDb]): Point => [
      isVertical ? 0 - angleDeg : angleDeg,
      -lossDb,
    ]);
    return [makeCut(points, isVertical ? "elevation" : "azimuth", { file, line: at + 1 })];
  });
  const gainText = lines.find((line) => /^GAIN\s/i.test(line))?.slice(5);
  const gain = leadingNumber(gainText);
  return {
    cuts,
    gainDbi:
      gain === undefined ? undefined : tidy(gain + (/dBi/i.test(gainText ?? "") ? 0 : DIPOLE_GAIN_DBI)),
    assumption:
      gain === undefined || /dB[id]/i.test(gainText ?? "")
        ? undefined
        : "its GAIN has no unit, and is taken as dBd",
  };
}
