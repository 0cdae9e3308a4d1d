import fs from "node:fs";
import path from "node:path";
import { Command, Option } from "commander";
import type { Refractivity } from "../../geo/ground.js";
import type { LatLon } from "../../geo/position.js";
import { mapValue, type RefractivityMaps } from "../../geo/refractivity.js";
import { DEFAULT_GROUND } from "../ingest/ground/ground-settings.js";
import { readRefractivityMaps } from "../ingest/ground/refractivity-maps.js";
import { InputError } from "../ingest/input-error.js";
import { isNumber } from "../ingest/p452-cases/cells.js";
import { type LossCase, readCases } from "../ingest/p452-cases/read-cases.js";
import { readProfile } from "../ingest/p452-cases/read-profile.js";
import { CASE_COLUMNS, RESULT_COLUMNS } from "../itu/p452/case-columns.js";
import { p452, type TerrainProfile } from "../itu/p452/index.js";
import { sphericalMidpoint } from "../itu/p452/midpoint.js";
import { csvLine } from "../output/csv.js";
import type { Cell } from "../output/manifest/detail.js";
import { numberBetween } from "./arguments.js";

interface Flags {
  readonly profiles?: string;
  readonly deltaN?: number;
  readonly n0?: number;
  readonly maps?: string;
}

const HELP = `
ΔN and N0 come from the flags, else from the columns DN and N0, else they are ${DEFAULT_GROUND.deltaN} and ${DEFAULT_GROUND.n0}.

Example:
  isoflux loss result/map/losses.csv --profiles result/map/profiles`;

export function command(): Command {
  const maps = new Option(
    "--maps <dir>",
    "a folder with ITU's DN50.TXT and N050.TXT, read at each path's midpoint",
  );
  return new Command("loss")
    .description(
      "compute ITU-R P.452-18, with its intermediate values, for cases laid out as ITU's validation results",
    )
    .argument("<cases>", "a CSV file with one case a row")
    .option(
      "--profiles <dir>",
      "the folder of the profiles that the cases name (default: profiles beside the cases)",
    )
    .option("--delta-n <n>", "ΔN for every case, in N-units/km", numberBetween(0, 150))
    .option("--n0 <n>", "N0 for every case, in N-units", numberBetween(200, 500))
    .addOption(maps.conflicts(["deltaN", "n0"]))
    .addHelpText("after", HELP)
    .action(printLosses);
}

/** Nothing is printed unless every case can be computed. */
async function printLosses(file: string, flags: Flags): Promise<void> {
  const { cases, otherColumns } = await readCases(file);
  const maps = flags.maps === undefined ? undefined : await readRefractivityMaps(flags.maps);
  const folder = flags.profiles ?? path.join(path.dirname(file), "profiles");
  const warnings = new Map<string, number>();
  const warn = (text: string): void => void warnings.set(text, (warnings.get(text) ?? 0) + 1);
  const lines = [csvLine([...CASE_COLUMNS, ...Object.keys(RESULT_COLUMNS), ...otherColumns])];
  let latest: { name: string; profile: TerrainProfile } | undefined;
  for (const one of cases) {
    if (latest?.name !== one.profile) {
      latest = { name: one.profile, profile: await readProfile(profileFile(one, folder, file)) };
    }
    const { distancesKm } = latest.profile;
    const midpoint = sphericalMidpoint(one.tx, one.rx, distancesKm[distancesKm.length - 1]);
    const climate = { latitudeDeg: midpoint.lat, ...refractivity(one, midpoint, flags, maps, warn) };
    const { cells, mechanism } = compute(one, latest.profile, climate, warn);
    const others = one.others.map((cell, i) =>
      otherColumns[i] === "mechanism" ? mechanism : asWritten(cell),
    );
    lines.push(csvLine([...cells, ...others]));
  }
  for (const [text, count] of warnings)
    process.stderr.write(`warning: ${count} of ${cases.length} cases: ${text}\n`);
  process.stdout.write(lines.join(""));
}

// A negative number would otherwise be guarded as a formula.
const asWritten = (cell: string | number): Cell =>
  isNumber(cell) && Number(cell) < 0 && Number(cell) > -Infinity ? Number(cell) : cell;

function profileFile({ profile, line }: LossCase, folder: string, file: string): string {
  const found = path.join(folder, profile);
  const place = { file, line, field: "profile" };
  if (profile === "" || path.isAbsolute(profile) || profile.split(/[/\\]/).includes("..")) {
    throw new InputError(
      `found ${JSON.stringify(profile)}`,
      "name a file inside the folder of profiles",
      place,
    );
  }
  if (!fs.existsSync(found))
    throw new InputError(`there is no ${found}`, "give its folder with --profiles", place);
  return found;
}

function refractivity(
  one: LossCase,
  midpoint: LatLon,
  flags: Flags,
  maps: RefractivityMaps | undefined,
  warn: (text: string) => void,
): Refractivity {
  if (maps) return { deltaN: mapValue(maps.deltaN, midpoint), n0: mapValue(maps.n0, midpoint) };
  const { deltaN = one.deltaN, n0 = one.n0 } = flags;
  if (deltaN === undefined)
    warn(`no DN, so ΔN is taken as ${DEFAULT_GROUND.deltaN}; see --delta-n and --maps`);
  if (n0 === undefined) warn(`no N0, so it is taken as ${DEFAULT_GROUND.n0}; see --n0 and --maps`);
  return { deltaN: deltaN ?? DEFAULT_GROUND.deltaN, n0: n0 ?? DEFAULT_GROUND.n0 };
}

function compute(
  one: LossCase,
  profile: TerrainProfile,
  climate: Refractivity & { latitudeDeg: number },
  warn: (text: string) => void,
): { cells: Cell[]; mechanism: string } {
  const values = { ...one.values };
  if (Math.min(values["htg (m)"], values["hrg (m)"]) < 1) warn("an antenna below 1 m is raised to 1 m");
  for (const height of ["htg (m)", "hrg (m)"] as const) values[height] = Math.max(values[height], 1);
  const result = p452({
    ...climate,
    profile,
    frequencyGHz: values["f (GHz)"],
    timePercent: values["p (%)"],
    txHeightM: values["htg (m)"],
    rxHeightM: values["hrg (m)"],
    txGainDbi: values["Gt (dBi)"],
    rxGainDbi: values["Gr (dBi)"],
    polarization: values["pol (1-h/2-v)"] === 1 ? "H" : "V",
    txCoastKm: values["dct (km)"],
    rxCoastKm: values["dcr (km)"],
    pressureHpa: values["press (hPa)"],
    temperatureC: values["temp (deg C)"],
  });
  const given = CASE_COLUMNS.map((column) => (column === "profile" ? one.profile : values[column]));
  const computed = Object.values(RESULT_COLUMNS).map((column) => {
    const value = column(result.geometry, result);
    return typeof value === "number" ? Number(value.toFixed(8)) : value;
  });
  return { cells: [...given, ...computed], mechanism: result.mechanism };
}
