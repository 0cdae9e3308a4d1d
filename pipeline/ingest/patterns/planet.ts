import { DIPOLE_GAIN_DBI, tidy } from "../stations/units.js";
import { peakDeg, STEEPEST_TILT_DEG } from "./crossing.js";
import { makeCut, type MeasuredCut, type PatternFile, type Plane, type Point } from "./cut.js";
import { isNormalisedRatio, linearValues } from "./linear.js";
import { leadingNumber, pointsAfter } from "./points.js";

const CUT = /^(HORIZONTAL|VERTICAL)\s+(\d+)$/i;

export const isPlanet = (lines: readonly string[]): boolean => lines.some((line) => CUT.test(line));

/** The Planet (.msi) layout: losses below the peak, vertical angles counted downwards, and dBd unless it says dBi. */
export function parsePlanet(lines: readonly string[], file: string): PatternFile {
  const assumptions: string[] = [];
  const listed = lines.flatMap((text, at) => {
    const [, name, count] = CUT.exec(text.toUpperCase()) ?? [];
    return name === undefined
      ? []
      : { name, place: { file, line: at + 1 }, losses: pointsAfter(lines, at, Number(count), file) };
  });
  // An omnidirectional antenna may ripple by a decibel, but not in both planes.
  if (isNormalisedRatio(listed.flatMap(({ losses }) => losses.map(([, value]) => value))))
    throw linearValues("give losses in dB below the peak", listed[0].place);
  const cuts = listed.map(({ name, place, losses }) => {
    const cut = (plane: Plane, angleOf: (deg: number) => number): MeasuredCut =>
      makeCut(
        losses.map(([deg, lossDb]): Point => [angleOf(deg), -lossDb]),
        plane,
        place,
      );
    if (name === "HORIZONTAL") return cut("azimuth", (deg) => deg);
    const fromHorizon = cut("elevation", (deg) => 0 - deg);
    if (Math.abs(peakDeg(fromHorizon, 90)) <= STEEPEST_TILT_DEG) return fromHorizon;
    assumptions.push("its vertical angles are counted from the zenith, where its beam would otherwise point");
    return cut("elevation", (deg) => 90 - deg);
  });
  const gainText = lines.find((line) => /^GAIN\s/i.test(line))?.slice(5);
  const gain = leadingNumber(gainText);
  if (gain !== undefined && !/dB[id]/i.test(gainText ?? ""))
    assumptions.push("its GAIN has no unit, and is taken as dBd");
  return {
    cuts,
    model: lines.find((line) => /^NAME\s/i.test(line))?.slice(5),
    gainDbi:
      gain === undefined ? undefined : tidy(gain + (/dBi/i.test(gainText ?? "") ? 0 : DIPOLE_GAIN_DBI)),
    assumption: assumptions.join(", and ") || undefined,
  };
}
