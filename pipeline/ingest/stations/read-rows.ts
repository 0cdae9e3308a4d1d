import path from "node:path";
import { InputError } from "../input-error.js";
import type { TableRow } from "../table/table.js";
import { attachPattern } from "./attach-pattern.js";
import { cellReaders } from "./cell-reader.js";
import type { Layout } from "./layout.js";
import { openLocator } from "./locate.js";
import type { Reading } from "./reading.js";
import { type Draft, RowFault } from "./register.js";
import { antennaStations, linkStations, type RowContext, type RowValues } from "./row-stations.js";
import { mendedRows, type PartRow, salvage } from "./salvage.js";
import type { Station } from "./station.js";
import type { StationList } from "./station-source.js";

/** Where rows come from. `list` has the study's own keys merged in. */
export interface RowSource {
  readonly list: StationList;
  /** What messages call it. */
  readonly file: string;
  /** Absent where the cells cannot have shifted, as in a workbook. */
  readonly separator?: string;
}

/** Gives the stations of a row, which `number` names if no column does. One that gives none goes to `reading.rejected`. */
export async function openRowReader(
  layout: Layout,
  { list, file, separator }: RowSource,
  reading: Reading,
): Promise<(row: TableRow, number: number) => Promise<Draft[]>> {
  const { sources, ends } = layout;
  const { assumptions, warnings } = reading;
  const readers = cellReaders(layout, {
    file,
    decimal: list.decimal,
    values: list.values,
    assumptions,
    warnings,
  });
  const frequencies = sources.filter(({ column }) => column === "frequency_mhz");
  const context: RowContext = {
    file,
    defaults: list.defaults ?? {},
    assumptions,
    patternOfModel: reading.patternOfModel,
    reading,
    locate: await openLocator(layout, list.crs, file, reading),
    hasTwoFrequencies: frequencies.length > 1 && frequencies.some(({ end }) => end === "rx"),
  };
  const idSources = sources.filter(({ column }) => column === "id" || (ends && column === "link_id"));
  if (idSources.length === 0) assumptions.add(`${file}: no column gives an id, so the rows are numbered`);
  const checkLength = separator === undefined ? undefined : lengthCheck(layout, file, reading);

  const read = ({ cells, line }: TableRow): PartRow & { fault?: RowFault } => {
    const row: Record<string, Record<string, unknown>> = { shared: {} };
    const spoilt: string[] = [];
    let fault: RowFault | undefined;
    for (const [i, { index, unitIndex = -1, end = "shared", column, header }] of sources.entries()) {
      try {
        const value = readers[i](cells[index] ?? "", line, unitIndex < 0 ? undefined : cells[unitIndex]);
        if (value !== undefined) (row[end] ??= {})[column] = value;
      } catch (error) {
        // A row that a filter drops must not stop the run.
        if (!(error instanceof RowFault || (error instanceof InputError && reading.triedFor))) throw error;
        fault ??= new RowFault(`${header}: ${error.message}`);
        spoilt.push(column);
      }
    }
    return { values: row as RowValues, spoilt, fault };
  };

  const salvageRow = (row: TableRow, isShifted: boolean): Partial<Station>[] => {
    const mended = isShifted ? mendedRows(row.cells, layout.header.cells.length, separator ?? ",") : [];
    const readings = isShifted
      ? mended.map((cells) => read({ ...row, cells })).filter(({ fault }) => !fault)
      : [read(row)];
    return readings.length === 0 ? [{}] : readings.flatMap((one) => salvage(one, ends, context));
  };

  return async (row, number) => {
    let isShifted = true;
    try {
      checkLength?.(row);
      isShifted = false;
      const { values, fault } = read(row);
      if (fault) throw fault;
      const id = idSources.length === 0 ? `${path.parse(file).name}-${number}` : idOf(values, ends);
      const stations = ends
        ? await linkStations(values, ends, id, context)
        : await antennaStations(values, id, context);
      for (const station of stations) {
        if (station.pattern !== undefined) await attachPattern(station, path.dirname(list.path), reading);
      }
      return stations;
    } catch (error) {
      if (!(error instanceof RowFault)) throw error;
      const id = idSources.length === 0 ? "" : String(row.cells[idSources[0].index] ?? "");
      const text = row.cells
        .slice(0, separator === undefined ? layout.header.cells.length : undefined)
        .join(separator ?? ",")
        .slice(0, 2000);
      reading.reject(
        {
          file,
          line: row.line,
          id: id.slice(0, 200) || undefined,
          reason: error.message.slice(0, 500),
          text,
        },
        salvageRow(row, isShifted).map((station) => ({ station })),
      );
      return [];
    }
  };
}

function idOf(row: RowValues, ends: Layout["ends"]): string {
  const [near, far] = (ends ?? (["tx", "rx"] as const)).map((end) => row[end]?.id);
  const ofEnds = ends ? (row.shared.link_id ?? (near && far && `${near}-${far}`)) : (near ?? far);
  const id = row.shared.id ?? ofEnds;
  if (id === undefined) throw new RowFault("it has no id");
  return id;
}

/** A cell too many or too few moves every later value into the wrong column. */
function lengthCheck({ header, body }: Layout, file: string, { warnings }: Reading): (row: TableRow) => void {
  const width = header.cells.length;
  const named = header.line === 0 ? width : header.cells.findLastIndex((cell) => cell !== "") + 1;
  const sameAsFirst = body.filter(({ cells }) => cells.length === body[0].cells.length).length;
  const usual = sameAsFirst > body.length / 2 ? body[0].cells.length : width;
  // Some programs leave out the separators after a row's last value. Then no row ends with an empty cell.
  const dropsEmptyEnds = body.every(({ cells }) => cells.at(-1) !== "");
  return ({ cells, line }) => {
    const { length } = cells;
    if (length === width || length === named) return;
    if (length > named && length === usual && cells.slice(named).every((cell) => cell === "")) return;
    if (length > named) {
      throw new RowFault(
        `it has ${length} cells under a header of ${named}: put quotes round a value that holds the separator`,
      );
    }
    if (!dropsEmptyEnds) throw new RowFault(`it has only ${length} cells under a header of ${named}`);
    warnings.add(
      `${file}: rows are shorter than the header, and their last columns are taken as empty`,
      `line ${line}`,
      "lines",
    );
  };
}
