import { InputError, type Place } from "../input-error.js";
import { DIPOLE_GAIN_DBI, tidy } from "../stations/units.js";
import { makeCut, type MeasuredCut, type PatternFile, type Plane, type Point } from "./cut.js";
import { fieldDb } from "./linear.js";
import { leadingNumber, pointsAfter } from "./points.js";

const PLANES: Readonly<Partial<Record<string, Plane>>> = {
  AZ: "azimuth",
  H: "azimuth",
  EL: "elevation",
  V: "elevation",
};

export const isNsma = (lines: readonly string[]): boolean => lines.some((line) => /^PATCUT:/i.test(line));

/** NSMA WG16.99.050, which TIA-804 shares: tagged lines, with each cut's points after its tags. */
export function parseNsma(lines: readonly string[], file: string): PatternFile {
  const tags = new Map<string, string>();
  const cuts: MeasuredCut[] = [];
  const crossCuts: MeasuredCut[] = [];
  let gainDbi: number | undefined;
  let cutsSeen = 0;
  for (const [at, text] of lines.entries()) {
    const [, name, value] = /^(\w{6}):\s*,?([^!]*)/.exec(text.toUpperCase()) ?? [];
    if (name === undefined) continue;
    if (name === "PATCUT") {
      cutsSeen++;
      for (const stale of ["POLARI", "NUPOIN"]) tags.delete(stale);
    }
    tags.set(name, value.replace(/[\s,]+$/, "").trim());
    const nextIsPoint = /^[+\-.\d]/.test(lines.slice(at + 1, at + 4).find((line) => line !== "") ?? "");
    if (!nextIsPoint || !tags.has("PATCUT")) continue;

    const place = { file, line: at + 1 };
    const plane = PLANES[tags.get("PATCUT") ?? ""];
    if (!plane)
      throw new InputError(
        `the cut ${tags.get("PATCUT")} is not read`,
        "give AZ and EL cuts, or H and V",
        place,
      );
    const points = pointsAfter(lines, at, leadingNumber(tags.get("NUPOIN")), file);
    const [polarization, received = polarization] = (tags.get("POLARI") ?? "").split(/\s*\/\s*/);
    const scale = scaleOf(tags, file);
    gainDbi = scale.gainDbi;
    const relative = points.map(([angleDeg, gain]): Point => [angleDeg, scale.relativeDb(gain)]);
    if (polarization === received) cuts.push({ ...makeCut(relative, plane, place), polarization });
    else crossCuts.push(...crossCut(() => relative, plane, polarization, place));
  }
  const cutsDue = (leadingNumber(tags.get("NUMCUT")) ?? 0) * (leadingNumber(tags.get("NOFREQ")) ?? 1);
  if (cutsSeen < cutsDue && !tags.has("ENDFIL")) {
    throw new InputError(
      `it should have ${cutsDue} cuts, and has ${cutsSeen}`,
      "check that the file is whole",
      { file },
    );
  }
  const [lowest, highest] = ["LOWFRQ", "HGHFRQ"].map((name) => leadingNumber(tags.get(name)));
  return {
    cuts,
    crossCuts,
    model: tags.get("MODNUM"),
    gainDbi,
    bandMHz: lowest && highest ? [lowest, highest] : undefined,
  };
}

/** None for one that is cut short or faulty. The antenna then has the assumed discrimination, and the result says so. */
function crossCut(points: () => Point[], plane: Plane, polarization: string, place: Place): MeasuredCut[] {
  try {
    return [{ ...makeCut(points(), plane, place), polarization }];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** GUNITS names the unit of the antenna's gain, then that of the points: DBI/DBR is dBi, and dB relative to it. */
function scaleOf(
  tags: ReadonlyMap<string, string>,
  file: string,
): { gainDbi?: number; relativeDb: (gain: number) => number } {
  const [, ofGain, ofPoints] =
    /^(DBI|DBD|DBR)\s*\/\s*(DBI|DBD|DBR|LIN)$/.exec(tags.get("GUNITS") ?? "") ?? [];
  const given = ofGain === "DBR" ? undefined : leadingNumber(tags.get("MDGAIN"));
  const gainDbi = given === undefined ? undefined : tidy(given + (ofGain === "DBD" ? DIPOLE_GAIN_DBI : 0));
  if (ofPoints === "DBR") return { gainDbi, relativeDb: (gain) => gain };
  if (ofPoints === "LIN") return { gainDbi, relativeDb: fieldDb };
  if (ofPoints === undefined || gainDbi === undefined) {
    throw new InputError("the units of its gains are not clear", "give GUNITS, such as DBI/DBR, and MDGAIN", {
      file,
    });
  }
  return { gainDbi, relativeDb: (gain) => tidy(gain + (ofPoints === "DBD" ? DIPOLE_GAIN_DBI : 0) - gainDbi) };
}

const OLD_CUT = /^(EL)?([HV])([HV])[\s,]+(\d+)$/i;

export const isOldNsma = (lines: readonly string[]): boolean => lines.some((line) => OLD_CUT.test(line));

/** NSMA's older layout: a few lines of free text, then cuts headed "HH 33" or "ELVV 33", in dB below the peak. */
export function parseOldNsma(lines: readonly string[], file: string): PatternFile {
  const cuts: MeasuredCut[] = [];
  const crossCuts: MeasuredCut[] = [];
  for (const [at, text] of lines.entries()) {
    const [, isElevation, polarization, received, count] = OLD_CUT.exec(text.toUpperCase()) ?? [];
    if (polarization === undefined || Number(count) === 0) continue;
    const points = (): Point[] => pointsAfter(lines, at, Number(count), file);
    const [plane, place] = [isElevation ? "elevation" : "azimuth", { file, line: at + 1 }] as const;
    if (polarization === received) cuts.push({ ...makeCut(points(), plane, place), polarization });
    else crossCuts.push(...crossCut(points, plane, polarization, place));
  }
  const head = lines.slice(
    0,
    lines.findIndex((line) => OLD_CUT.test(line)),
  );
  const gainDbi = leadingNumber(head.find((line) => /^[\d.]+ *dBi$/i.test(line)));
  // The maker's name comes first.
  return { cuts, crossCuts, model: head.at(1), gainDbi };
}
