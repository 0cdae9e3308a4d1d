import type { TableRow } from "../table/table.js";
import type { Layout } from "./layout.js";
import { questionValues } from "./plausibility.js";
import { openRowReader, type RowSource } from "./read-rows.js";
import type { Reading } from "./reading.js";
import { isSelected } from "./selection.js";
import type { Station } from "./station.js";

export interface Tried {
  /** Of a row that would be rejected, what could be read. */
  readonly stations: readonly Partial<Station>[];
  /** Whether the list's box and band may hold any of them. */
  readonly isSelected: boolean;
}

/** Reads rows that a filter may drop, without their faults and defaults becoming the study's. */
export async function openTrial(
  layout: Layout,
  source: RowSource,
  reading: Reading,
): Promise<(row: TableRow, number: number) => Promise<Tried>> {
  const trial = reading.trial();
  const read = await openRowReader(layout, source, trial);
  return async (row, number) => {
    const whole = await read(row, number);
    questionValues(whole, trial);
    const stations = [...whole, ...trial.unexamined.map(({ station }) => station)];
    const tried = {
      stations,
      isSelected: stations.some((station) => isSelected(station, source.list, trial)),
    };
    trial.forgetRows();
    return tried;
  };
}
