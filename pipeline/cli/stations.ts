import { once } from "node:events";
import fs from "node:fs";
import { dirname } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import type { z } from "zod";
import type { LatLon } from "../../geo/position.js";
import { DEFAULT_GROUND, openGround } from "../ingest/ground/open-ground.js";
import { InputError } from "../ingest/input-error.js";
import { nearest } from "../ingest/nearest.js";
import { readStations, type Register } from "../ingest/stations/read-stations.js";
import { REJECTED_COLUMNS, refuseRejected } from "../ingest/stations/register.js";
import { STATION_COLUMNS, stationRow } from "../ingest/stations/station-row.js";
import type { Station } from "../ingest/stations/station.js";
import { REGISTER_FORMATS, stationDefaults, stationList } from "../ingest/stations/station-source.js";
import { csvLine } from "../output/csv.js";
import { formatCount } from "../output/manifest/format.js";
import { progressPrinter } from "../run/progress.js";
import { repeated } from "./arguments.js";

type Pairs = Record<string, string | number | boolean | null>;

interface Flags {
  readonly strict?: boolean;
  readonly to: "csv" | "hcm";
  readonly format?: string;
  readonly where?: Record<string, string[]>;
  readonly value?: Record<string, Pairs>;
  readonly rejected?: string;
  readonly terrain?: string[];
  readonly column?: Pairs;
  readonly default?: Pairs;
  readonly crs?: string;
  readonly sheet?: string;
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimal?: string;
  readonly withinDeg?: number[];
  readonly bandMhz?: number[];
}

const REJECTED_SHOWN = 10;
const PRINTED_AT_ONCE = 2 ** 17;

const EXAMPLE = `
Example:
  isoflux stations l_mw_tue.zip --rejected rejected.csv > links.csv
  isoflux stations wykaz.xlsx --crs EPSG:2180 --column easting=Y --column northing=X --default height_m=30
  isoflux stations new-links.csv --where Status=Planned --to hcm > request.txt`;

export function command(): Command {
  return new Command("stations")
    .description(
      "Print station lists as they are understood, as CSV in isoflux's columns or as an HCM exchange file.",
    )
    .argument("<FILE...>", "CSV, TSV, xlsx or GeoJSON files, regulators' downloads, or folders of them")
    .addOption(
      new Option("--format <NAME>", "the register's layout, if its content does not show it").choices(
        REGISTER_FORMATS,
      ),
    )
    .addOption(
      new Option("--to <FORMAT>", "print CSV, or an HCM exchange file")
        .choices(["csv", "hcm"])
        .default("csv"),
    )
    .option("--strict", "stop if any row cannot be used")
    .option("--rejected <FILE>", "write the rows that cannot be used to this CSV file")
    .option(
      "--column <NAME=HEADER>",
      "the header, or the column's number, that holds one of ours; repeatable",
      pair,
    )
    .option("--default <NAME=VALUE>", "the value for a column's empty cells; repeatable", pair)
    .option("--where <HEADER=VALUE>", "keep only the rows with this value; repeatable", choice)
    .option(
      "--value <NAME:CODE=VALUE>",
      "what a code in one of our columns stands for, as in polarization:A=H; repeatable",
      code,
    )
    .option("--crs <CRS>", "the coordinates' system: an EPSG code, a proj string or WKT")
    .option("--sheet <SHEET>", "the workbook's sheet, by name or number")
    .option("--encoding <NAME>", "the text's encoding, such as windows-1250")
    .option("--separator <CHARACTER>", "the character between cells")
    .addOption(
      new Option("--decimal <MARK>", "the decimal mark, for numbers such as 7,125").choices([".", ","]),
    )
    .option(
      "--within-deg <W,S,E,N>",
      "keep only the stations in this box, and the far ends of their hops",
      numbers,
    )
    .option("--band-mhz <LOW,HIGH>", "keep only the stations in this band", numbers)
    .option(
      "--terrain <PATH>",
      "ground heights, for heights above sea level and links' elevation angles; repeatable",
      repeated,
    )
    .addHelpText("after", EXAMPLE)
    .action(listStations);
}

async function listStations(files: string[], flags: Flags): Promise<void> {
  const { crs, encoding, separator, decimal, column: columns, default: defaults } = flags;
  const sheet = /^\d+$/.test(flags.sheet ?? "") ? Number(flags.sheet) : flags.sheet;
  const shared = {
    format: flags.format,
    where: flags.where,
    values: flags.value,
    columns,
    defaults,
    crs,
    sheet,
    encoding,
    separator,
    decimal,
    within_deg: flags.withinDeg,
    band_mhz: flags.bandMhz,
  };
  const sources = files.map((path) => {
    const parsed = stationList.safeParse({ path, ...shared });
    if (parsed.success) return parsed.data;
    throw flagError(parsed.error.issues[0]);
  });
  const ground = await openGround({
    ...DEFAULT_GROUND,
    terrain: (flags.terrain ?? []).map((path) => ({ path })),
  });
  const groundHeightM = async (point: LatLon): Promise<number | undefined> => {
    const heightM = await ground.heightAt(point);
    return typeof heightM === "number" ? heightM : undefined;
  };
  const register = await readStations(sources, {
    isSea: (point) => ground.isSea(point),
    groundHeightM: ground.hasTerrain ? groundHeightM : undefined,
    onProgress: progressPrinter("steps"),
  });

  if (flags.rejected !== undefined) writeRejected(flags.rejected, register);
  if (flags.strict) refuseRejected(register);
  const hcm =
    flags.to === "hcm"
      ? (await import("../ingest/stations/national/write-hcm.js")).hcmFile(
          await withGround(register.stations, ground.hasTerrain ? groundHeightM : async () => undefined),
        )
      : undefined;
  await print(hcm?.lines ?? csvLines(register));
  process.stderr.write(
    summary({ ...register, warnings: [...register.warnings, ...(hcm?.warnings ?? [])] }, flags.rejected),
  );
}

function writeRejected(file: string, { rejected }: Register): void {
  const header = csvLine(REJECTED_COLUMNS);
  if (
    fs.existsSync(file) &&
    fs.statSync(file).size > 0 &&
    !fs.readFileSync(file, "latin1").startsWith(header)
  ) {
    throw new InputError(`${file} exists, and is not a list of rejected rows`, "give another name", {
      field: "--rejected",
    });
  }
  const lines = rejected.map((row) => csvLine(REJECTED_COLUMNS.map((column) => row[column])));
  fs.mkdirSync(dirname(file), { recursive: true });
  fs.writeFileSync(file, header + lines.join(""));
}

/** With the ground's height from the terrain, where a row gives none. */
async function withGround(
  stations: readonly Station[],
  heightM: (point: LatLon) => Promise<number | undefined>,
): Promise<Station[]> {
  const all: Station[] = [];
  for (const station of stations) {
    const groundM = station.groundElevationM ?? (await heightM(station));
    all.push(
      groundM === station.groundElevationM
        ? station
        : { ...station, groundElevationM: Math.round(Number(groundM)) },
    );
  }
  return all;
}

function* csvLines({ stations }: Register): Generator<string> {
  yield csvLine(STATION_COLUMNS);
  for (const station of stations) {
    const row = stationRow(station);
    yield csvLine(STATION_COLUMNS.map((column) => row[column]));
  }
}

async function print(lines: Iterable<string>): Promise<void> {
  let text = "";
  for (const line of lines) {
    if ((text += line).length < PRINTED_AT_ONCE) continue;
    if (!process.stdout.write(text)) await once(process.stdout, "drain");
    text = "";
  }
  process.stdout.write(text);
}

function summary({ stations, rejected, warnings, assumptions }: Register, rejectedFile?: string): string {
  const shown = rejectedFile === undefined ? rejected.slice(0, REJECTED_SHOWN) : [];
  const where =
    rejectedFile === undefined
      ? rejected.length > shown.length
        ? "; --rejected FILE lists them all"
        : ""
      : `, listed in ${rejectedFile}`;
  const lines = [
    ...assumptions.map((text) => `Assumed: ${text}`),
    ...warnings.map((text) => `Warning: ${text}`),
    ...shown.map(
      ({ file, line, id, reason }) =>
        `Rejected: ${file}:${line}: ${id === undefined ? "" : `${id}: `}${reason}`,
    ),
    `Stations read: ${formatCount(stations.length)}. Rows rejected: ${formatCount(rejected.length)}${where}.`,
  ];
  // A file's text must not steer the terminal.
  return lines.map((line) => `${line.replace(/\p{Cc}/gu, " ")}\n`).join("");
}

function pair(text: string, earlier: Pairs = {}): Pairs {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("Give a column's name, an equals sign and then its value.");
  const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value);
  return { ...earlier, [name.trim()]: isNumber ? Number(value) : value === "true" ? true : value || null };
}

function choice(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const [, header, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (header === undefined) throw new InvalidArgumentError("Give a header, an equals sign and then a value.");
  return { ...earlier, [header]: [...(Object.hasOwn(earlier, header) ? earlier[header] : []), value] };
}

function code(text: string, earlier: Record<string, Pairs> = {}): Record<string, Pairs> {
  const [, name, rest] = /^(\w+):(.+=.*)$/s.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("Give a column's name, a colon, and then CODE=VALUE.");
  return { ...earlier, [name]: pair(rest, earlier[name]) };
}

function numbers(text: string): number[] {
  return text.split(",").map((part) => (part.trim() === "" ? NaN : Number(part)));
}

function flagError(issue: z.core.$ZodIssue): InputError {
  const [key, name] = issue.path.map(String);
  const field = `--${key.replace(/^(column|default|value)s$/, "$1").replace("_", "-")}${/^\D/.test(name ?? "0") ? ` ${name}` : ""}`;
  if (issue.code !== "unrecognized_keys") return new InputError(issue.message, "", { field });
  const known = Object.keys(stationDefaults.shape);
  const guess = nearest(issue.keys[0], known);
  return new InputError(
    `${issue.keys[0]} cannot have a default`,
    guess ? `try ${guess}` : `give one of ${known.join(", ")}`,
    { field },
  );
}
