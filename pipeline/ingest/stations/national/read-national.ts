import { InputError } from "../../input-error.js";
import type { TableCell, TableRow } from "../../table/table.js";
import { ownCopy } from "../../text.js";
import { bandEdgesMHz, type KnownBand, possibleBand, withNeighbours } from "../band.js";
import { BY_USER, headerIndex, type Source } from "../column-sources.js";
import { headerMeaning } from "../header.js";
import type { Layout } from "../layout.js";
import { questionValues } from "../plausibility.js";
import { openRowReader, type RowSource } from "../read-rows.js";
import type { Reading, RegisterReader } from "../reading.js";
import type { Draft } from "../register.js";
import { type Dropped, DROPPED_NOTES, RowFilter } from "../row-filter.js";
import { leaveOut, selectionNote, selects } from "../selection.js";
import type { StationList, StationValues } from "../station-source.js";
import { openTrial } from "../trial.js";
import { joinTwins } from "../twins.js";
import type { Batch, RegisterRow } from "./register-rows.js";

/** A register that has a row for each end or each direction. Its values are read as those of any table are. */
export interface NationalRegister<Key extends string> {
  /** What remarks call it. */
  readonly name: string;
  /** For each key of `columns:` that its rows give, what the register calls that field. */
  readonly fields: Readonly<Record<Key, string>>;
  readonly codes?: StationValues;
  /** The header or the number of the column that tells fixed links from the rest. A `where` on it takes over. */
  readonly serviceColumn?: string | number;
  readonly assumptions: readonly string[];
  /** `batches` may be called several times. `file` is what messages call the table that they come from. */
  open(
    list: StationList,
    reading: Reading,
  ): Promise<{ file: string; batches(): AsyncIterable<Batch<RegisterRow<Key>>> }>;
}

/** A row, with its values in the order of the layout's sources. */
interface Entry extends TableRow, Pick<RegisterRow, "fault" | "viaRepeater"> {
  readonly dropped?: Dropped;
  /** The same for all the rows of a hop. */
  readonly hop: string;
}

const BAND_RATIO = 1.01;

export function nationalReader<Key extends string>(register: NationalRegister<Key>): RegisterReader {
  return async (lists, reading) => {
    const filled: StationList[] = [];
    const first = reading.stations.length;
    for (const text of register.assumptions) reading.assumptions.add(`${register.name}: ${text}`);
    for (const list of lists) if (await addList(register, list, reading)) filled.push(list);
    const stations = reading.stations.slice(first);
    joinTwins(stations, register.name, reading);
    questionValues(stations, reading);
    return filled;
  };
}

/**
 * Reads the file up to three times, so that it need keep nothing but what the study uses: to find the hops that the
 * filters choose, to read those, and to find what they drop that could matter.
 */
async function addList<Key extends string>(
  register: NationalRegister<Key>,
  given: StationList,
  reading: Reading,
): Promise<boolean> {
  reading.files.add(given.path);
  const { file, batches } = await register.open(given, reading);
  const list = { ...given, values: withCodes(register.codes, given.values) };
  const source: RowSource = { list, file };
  const entries = (): AsyncGenerator<Entry[]> => entriesOf(register, batches(), source);
  const layout = layoutOf(register, await firstOf(entries()));
  const hops = selects(list)
    ? await chosenHops(entries(), await openTrial(layout, source, reading))
    : undefined;
  const isKept = ({ dropped, hop }: Entry): boolean => !dropped && (hops?.has(hop) ?? true);

  const read = await openRowReader(layout, source, reading);
  const before = { stations: reading.stations.length, rejected: reading.rejected.length };
  let dropsAny = false;
  for await (const batch of entries()) {
    for (const entry of batch) {
      const { line, fault, dropped, viaRepeater } = entry;
      if (dropped) reading.assumptions.add(`${file}: ${DROPPED_NOTES[dropped]}`, `line ${line}`, "rows");
      if (!isKept(entry)) dropsAny ||= dropped !== "status";
      else if (fault !== undefined) reading.reject({ file, line, reason: fault });
      else
        for (const station of await read(entry, line))
          reading.stations.push(keep(station, viaRepeater, reading));
    }
  }
  if (hops) reading.assumptions.add(selectionNote(list), file, "files");
  const isFilled = reading.stations.length > before.stations;
  const rejected = reading.rejected.at(before.rejected);
  if (!isFilled && !hops) {
    const problem = rejected
      ? `no row can be used, and this is the first: ${rejected.reason}`
      : "it holds no fixed link that is in force";
    const { serviceColumn } = register;
    const orChoose =
      rejected || !serviceColumn ? "" : `, or choose its rows by a \`where\` on column "${serviceColumn}"`;
    throw new InputError(problem, `check that it is the right file${orChoose}`, {
      file,
      line: rejected?.line,
    });
  }

  if (dropsAny && reading.options.leftOut?.length) {
    reading.afterwards.push(async () => {
      const [tryRow, isInUse] = [await openTrial(layout, source, reading), bandsInUse(reading.stations)];
      for await (const batch of entries()) {
        for (const entry of batch) {
          if (isKept(entry) || entry.dropped === "status") continue;
          for (const station of (await tryRow(entry, entry.line)).stations) {
            // What is no fixed link and has no position is mobile, and is coordinated where it is set up.
            if (entry.dropped === "service" && station.lat === undefined) continue;
            leaveOut(station, list, reading, { by: entry.dropped, isInUse });
          }
        }
      }
    });
  }
  return isFilled;
}

async function firstOf(batches: AsyncGenerator<Entry[]>): Promise<Entry[]> {
  for await (const batch of batches) if (batch.length > 0) return batch;
  return [];
}

function withCodes(own: StationValues = {}, given: StationValues = {}): StationValues {
  return Object.fromEntries(
    Object.keys({ ...own, ...given }).map((key) => [key, { ...own[key], ...given[key] }]),
  );
}

/** Each value, and after them all each one's unit. */
function layoutOf<Key extends string>({ fields }: NationalRegister<Key>, body: readonly Entry[]): Layout {
  const labels = Object.entries<string>(fields);
  const sources = labels.map(([key, header], index): Source => {
    const meaning = headerMeaning(key);
    if (!meaning) throw new Error(`${key} is not a station column`);
    return {
      ...meaning,
      ...(key.endsWith("site") && { column: "site" }),
      index,
      header,
      rank: BY_USER,
      unitIndex: labels.length + index,
    };
  });
  const isOfLinks = sources.some(({ column, end }) => column === "lat" && end === "rx");
  const header = { line: 0, cells: labels.map(([, label]) => label) };
  return { header, sources, unread: [], outranked: [], ends: isOfLinks ? ["tx", "rx"] : undefined, body };
}

async function* entriesOf<Key extends string>(
  { fields, serviceColumn = -1 }: NationalRegister<Key>,
  batches: AsyncIterable<Batch<RegisterRow<Key>>>,
  { list, file }: RowSource,
): AsyncGenerator<Entry[]> {
  const keys = Object.keys(fields) as Key[];
  const linkAt = keys.findIndex((key) => key === "link_id");
  let filter: RowFilter | undefined;
  for await (const { header, rows } of batches) {
    const chooser = (filter ??= new RowFilter(list, header, file, (key) => {
      const at = keys.findIndex((own) => own === key);
      return at < 0 ? undefined : header.length + at;
    }));
    const choosesService = chooser.reads(headerIndex(serviceColumn, header));
    yield rows.map(({ line, cells: raw, values, fault, dropped, viaRepeater }) => {
      const cells = Array<TableCell>(2 * keys.length).fill("");
      keys.forEach((key, i) => {
        const value = values?.[key] ?? "";
        if (typeof value === "object") [cells[i], cells[keys.length + i]] = value;
        else cells[i] = value;
      });
      const unchosen =
        list.where && !fault ? chooser.drops([...header.map((_, i) => raw[i] ?? ""), ...cells]) : undefined;
      const why = dropped === "service" && choosesService ? unchosen : (dropped ?? unchosen);
      return { line, cells, fault, viaRepeater, dropped: why, hop: String(cells[linkAt]) || `\n${line}` };
    });
  }
  filter?.refuseEmpty();
}

async function chosenHops(
  batches: AsyncIterable<Entry[]>,
  tryRow: Awaited<ReturnType<typeof openTrial>>,
): Promise<Set<string>> {
  const hops = new Set<string>();
  for await (const batch of batches)
    for (const entry of batch)
      if (!entry.dropped && !hops.has(entry.hop) && (await tryRow(entry, entry.line)).isSelected)
        hops.add(ownCopy(entry.hop));
  return hops;
}

function keep(station: Draft, viaRepeater: boolean | undefined, reading: Reading): Draft {
  if (viaRepeater) station.viaRepeater = true;
  return reading.withOwnTexts(station);
}

/** Whether a band comes near that of any of these stations. */
function bandsInUse(stations: readonly KnownBand[]): (band: KnownBand) => boolean {
  const stepsOf = (band: KnownBand): number[] => {
    const [lowest, highest] = bandEdgesMHz(possibleBand(withNeighbours(band))).map((mhz) =>
      Math.floor(Math.log(Math.max(mhz, 1)) / Math.log(BAND_RATIO)),
    );
    return Array.from({ length: highest - lowest + 1 }, (_, i) => lowest + i);
  };
  const used = new Set<number>();
  // One with no frequency is not assessed in any case.
  for (const station of stations)
    if (station.frequencyMHz !== undefined) for (const step of stepsOf(station)) used.add(step);
  return (band) => stepsOf(band).some((step) => used.has(step));
}
