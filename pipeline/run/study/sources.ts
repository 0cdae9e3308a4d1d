import fs from "node:fs";
import path from "node:path";
import type { GroundSettings } from "../../ingest/ground/ground-settings.js";
import { InputError } from "../../ingest/input-error.js";
import type { AntennaRule } from "../../ingest/patterns/antenna-models.js";
import { builtInNamed, notAPattern } from "../../ingest/stations/attach-pattern.js";
import type { StationSource } from "../../ingest/stations/station-source.js";
import type { Fault } from "../../ingest/study/validate.js";
import type { KeyPath } from "../../ingest/study/yaml-file.js";
import type { OnProgress } from "../progress.js";
import type { Study } from "./read-study.js";

export interface Overrides {
  /** In place of the study's. Relative to the working folder. */
  readonly terrain?: readonly string[];
  readonly stations?: readonly string[];
  /** Ids of the analyses to run; all by default. */
  readonly only?: readonly string[];
  /** Stop on a station row that cannot be used. */
  readonly strict?: boolean;
  readonly onProgress?: OnProgress;
  /** The terrain has yet to be downloaded. */
  readonly allowEmptyTerrain?: boolean;
}

/** What the study's own keys name, with absolute paths that exist. */
export interface Sources {
  readonly ground: GroundSettings;
  readonly stations: readonly Exclude<StationSource, string>[];
  readonly antennas: readonly AntennaRule[];
  readonly borders?: string;
}

/** A study written on Windows may have backslashes. */
export function resolveFrom(folder: string, typed: string): string {
  const asTyped = path.resolve(folder, typed);
  return fs.existsSync(asTyped) ? asTyped : path.resolve(folder, typed.replaceAll("\\", "/"));
}

export const MISSING_FILE_FIX = "correct the path, which is relative to the study file";

export function resolveSources(study: Study, overrides: Overrides): Sources {
  const faults: Fault[] = [];
  const resolve = (typed: string, at: KeyPath): string => {
    const file = resolveFrom(study.folder, typed);
    if (fs.existsSync(file) || (at[0] === "terrain" && overrides.allowEmptyTerrain)) return file;
    const fix =
      at[0] === "terrain" ? `${MISSING_FILE_FIX}, or run \`isoflux terrain fetch\`` : MISSING_FILE_FIX;
    faults.push({ path: at, problem: `${typed} does not exist`, fix });
    return file;
  };
  const optional = (typed: string | undefined, ...at: string[]): string | undefined =>
    typed && resolve(typed, at);
  const list = <T extends { path: string }>(
    key: string,
    entries: readonly (string | T)[],
  ): ({ path: string } | T)[] =>
    entries.map((entry, index) =>
      typeof entry === "string"
        ? { path: resolve(entry, [key, index]) }
        : { ...entry, path: resolve(entry.path, [key, index]) },
    );
  const antennaRule = (rule: AntennaRule, index: number): AntennaRule => {
    if ("folder" in rule) return { folder: resolve(rule.folder, ["antennas", index, "folder"]) };
    const [builtIn, file] = [builtInNamed(rule.pattern), resolveFrom(study.folder, rule.pattern)];
    const [problem, fix] = notAPattern(rule.pattern, "the study");
    if (builtIn === undefined && !fs.existsSync(file))
      faults.push({ path: ["antennas", index, "pattern"], problem, fix });
    return { ...rule, pattern: builtIn ?? file };
  };
  const sources: Sources = {
    ground: {
      terrain:
        given(overrides.terrain, "--terrain", overrides.allowEmptyTerrain) ?? list("terrain", study.terrain),
      cover: list("cover", study.cover),
      zones: optional(study.zones, "zones"),
      coast: optional(study.coast, "coast"),
      seaTiles: study.sea_tiles,
      refractivityMaps: optional(study.atmosphere.maps, "atmosphere", "maps"),
      deltaN: study.atmosphere.delta_n,
      n0: study.atmosphere.n0,
      profileStepM: study.profile_step_m,
      maxVoidKm: study.max_void_km,
      cacheMb: study.terrain_cache_mb,
      allowEmpty: overrides.allowEmptyTerrain,
    },
    stations: given(overrides.stations, "--stations") ?? list("stations", study.stations),
    antennas: study.antennas.map(antennaRule),
    borders: optional(study.borders, "borders"),
  };
  if (faults.length > 0) throw study.refusal(faults);
  return sources;
}

function given(
  paths: readonly string[] | undefined,
  flag: string,
  mayBeAbsent = false,
): { path: string }[] | undefined {
  if (paths === undefined || paths.length === 0) return undefined;
  return paths.map((typed) => {
    if (mayBeAbsent || fs.existsSync(typed)) return { path: path.resolve(typed) };
    throw new InputError(`${typed} does not exist`, "correct the path", { field: flag });
  });
}

/** Every file and folder named, for telling whether anything has changed. */
export function sourcePaths({ ground, stations, antennas, borders }: Sources): string[] {
  const listed = [...ground.terrain, ...(ground.cover ?? []), ...stations].map((source) => source.path);
  const folders = antennas.flatMap((rule) => ("folder" in rule ? rule.folder : []));
  return [...listed, ...folders, ground.zones, ground.coast, ground.refractivityMaps, borders].filter(
    (file) => file !== undefined,
  );
}
