import path from "node:path";
import { withSidecars } from "../../ingest/borders/sidecars.js";
import { sayEncoding } from "../../ingest/study/hidden-faults.js";
import type { Manifest } from "../../output/manifest/manifest.js";

import type { PlannedStudy } from "../plan-study.js";
import type { FileHashes } from "../tasks/file-hashes.js";
import { distinctBoxes } from "../../../geo/bounds.js";

/** A file of this name marks the terrain beside it as generated. */
const SYNTHETIC_MARK = "SYNTHETIC.txt";

type Provenance = Pick<Manifest, "synthetic" | "inputs" | "assumptions" | "warnings">;

/** What the result rests on: the files with their hashes, what was assumed, and what a reader must be warned of. */
export async function describeInputs(
  planned: PlannedStudy,
  hashes: FileHashes,
  read: Iterable<string>,
): Promise<Provenance> {
  const { study, ground, register } = planned;
  const groundFiles = [
    ...new Set([...ground.filesFor(distinctBoxes(planned.terrainBounds)), ...[...read].sort()]),
  ];
  const roles = new Map([
    ...planned.files,
    ...groundFiles.map((file) => [file, groundRole(file, planned)] as const),
  ]);
  const inputs = [...roles].map(([file, role]) => {
    const { bytes, sha256 } = hashes.of(file);
    return { role, path: path.relative(study.folder, file).replaceAll(path.sep, "/"), bytes, sha256 };
  });

  const terrainFolders = new Set(groundFiles.map((file) => path.dirname(file)));
  const generated = [
    [...terrainFolders].some((folder) => hashes.exists(path.join(folder, SYNTHETIC_MARK))) && "terrain",
    register.stations.some((station) => station.synthetic) && "stations",
  ].filter((part) => part !== false);
  const synthetic = study.synthetic || generated.length > 0;
  const warnings = synthetic
    ? [
        `Synthetic ${generated.join(" and ") || "data"}: generated for illustration, and not fit for a filing.`,
      ]
    : [];
  return {
    synthetic,
    inputs,
    assumptions: [...groundAssumptions(planned), ...ground.catalogue.assumptions, ...register.assumptions],
    warnings: [...warnings, ...(await inputWarnings(planned))],
  };
}

/** What `check` and the result both warn of. */
export async function inputWarnings(planned: PlannedStudy): Promise<string[]> {
  const { study, ground, register, analyses } = planned;
  const warnings = study.borders === undefined ? [] : [...(await planned.countries()).warnings];
  if (study.guessedEncoding !== undefined) warnings.push(`${sayEncoding(study.guessedEncoding)}.`);
  const rejected = register.rejected.length;
  if (rejected > 0) {
    warnings.push(
      `${rejected} station ${rejected === 1 ? "row" : "rows"} could not be used: see rejected.csv. Each finding that could depend on ${rejected === 1 ? "it" : "them"} says so.`,
    );
  }
  if (analyses.length < study.analyses.length) {
    warnings.push(
      `Only ${analyses.length} of the study's ${study.analyses.length} analyses ran, because of --only.`,
    );
  }
  return [...warnings, ...ground.catalogue.warnings, ...register.warnings];
}

function groundRole(file: string, { sources: { ground } }: PlannedStudy): string {
  const under = (source?: string): boolean => file === source || file.startsWith(`${source}${path.sep}`);
  if (ground.coast !== undefined && withSidecars(ground.coast).includes(file)) return "coast";
  if (under(ground.zones)) return "zones";
  if (under(ground.refractivityMaps) && /\.txt$/i.test(file)) return "refractivity";
  return ground.cover?.some((source) => under(source.path)) ? "cover" : "terrain";
}

function groundAssumptions({ study, ground, terrainBounds }: PlannedStudy): string[] {
  const { delta_n: deltaN, n0, maps, pressure_hpa: pressure, temperature_c: temperature } = study.atmosphere;
  const outlines = [
    study.borders === undefined && "Borders are Natural Earth's, which can be off by a few kilometres.",
    study.coast === undefined && "The coastline is Natural Earth's.",
  ];
  const refractivity =
    maps === undefined ? `ΔN = ${deltaN} and N0 = ${n0} everywhere` : "ΔN and N0 from ITU's maps";
  const terrain = [
    `Atmosphere: ${refractivity}, ${pressure} hPa, ${temperature} °C.`,
    `Profiles have a point at least every ${study.profile_step_m} m; voids up to ${study.max_void_km} km are bridged.`,
    study.cover.length === 0 && "No ground cover is added to the terrain.",
    study.zones === undefined &&
      "Radio-climatic zones are derived from the coastline, Natural Earth's large lakes and the heights.",
  ];
  const lines = ground.hasTerrain
    ? [...(terrainBounds.length > 0 ? terrain : []), ...outlines]
    : [
        "The study has no terrain: what needs a profile is not assessed, and each analysis says what it takes the ground to be.",
        ...outlines,
      ];
  return lines.filter((line) => line !== false);
}
