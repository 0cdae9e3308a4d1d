import { turnDeg } from "../../../geo/position.js";
import { interpolate } from "../../itu/interpolate.js";
import { InputError } from "../input-error.js";
import { peakDeg } from "./crossing.js";
import { makeCut, type MeasuredCut, type PatternFile, type Point } from "./cut.js";
import { fieldDb } from "./linear.js";
import { leadingNumber, pointsAfter } from "./points.js";

export interface Lines {
  readonly file: string;
  readonly lines: readonly string[];
}

/** SPLAT's pair of files. Each begins with how the antenna is turned, and then gives its relative field. */
export function parseSplat(azimuths: Lines, elevations?: Lines): PatternFile {
  const [rotationDeg, points] = fieldsIn(azimuths);
  if (!points.some(([deg]) => deg > 270))
    throw new InputError("the azimuth cut does not go all round", "check that the file is whole", {
      file: azimuths.file,
    });
  const turned = points
    .map(([deg, db]): Point => [turnDeg(0, deg + rotationDeg), db])
    .sort(([a], [b]) => a - b);
  const across = makeCut(turned, "azimuth", { file: azimuths.file });
  const rotation = rotationDeg === 0 ? "" : `, and it is turned ${rotationDeg}° clockwise from azimuth_deg`;
  return {
    cuts: elevations ? [across, elevationCut(elevations, across)] : [across],
    assumption: `its values are relative field, as SPLAT defines them${rotation}`,
  };
}

function fieldsIn({ lines, file }: Lines): [turnDeg: number, points: Point[]] {
  const at = lines.findIndex((line) => line !== "");
  const first = leadingNumber(lines.at(at)?.split(/\s/)[0].replace(",", "."));
  const points = pointsAfter(lines, at, undefined, file);
  if (first === undefined || Math.abs(first) > 360)
    throw new InputError("the first line is not an angle", "begin with the rotation or the tilt, or 0", {
      file,
      line: at + 1,
    });
  if (points.some(([, field]) => field < 0 || field > 1.001))
    throw new InputError("a value is not a relative field", "give values from 0 to 1, not decibels", {
      file,
    });
  return [first, points.map(([deg, field]) => [deg, fieldDb(field)])];
}

/** The file runs from 10° above the horizon down to the nadir, and holds on every azimuth. */
function elevationCut(elevations: Lines, across: MeasuredCut): MeasuredCut {
  const { file } = elevations;
  const [tiltDeg, downwards] = fieldsIn(elevations);
  if (tiltDeg !== 0)
    throw new InputError(
      `the first line tilts the antenna by ${tiltDeg}°`,
      `set it to 0, and give the station an elevation_deg of ${-tiltDeg}`,
      { file, line: 1 },
    );
  const highestDeg = downwards.reduce((most, [deg]) => Math.max(most, -deg), -Infinity);
  // Higher up nothing was measured, so the lower half is mirrored.
  const front = downwards.flatMap(([deg, db]): Point[] =>
    deg > highestDeg
      ? [
          [-deg, db],
          [deg, db],
        ]
      : [[0 - deg, db]],
  );
  const backDb = interpolate(across.anglesDeg, across.relativeGainsDb, turnDeg(0, peakDeg(across) + 180));
  const back = front
    .filter(([deg]) => Math.abs(deg) < 90)
    .map(([deg, db]): Point => [turnDeg(0, 180 - deg), db + backDb]);
  return makeCut(
    [...front, ...back].sort(([a], [b]) => a - b),
    "elevation",
    { file },
  );
}
