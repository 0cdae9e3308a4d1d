/** A spreadsheet's number stays a number, so that no decimal mark applies to it. Text is trimmed. */
export type TableCell = string | number;

export interface TableRow {
  /** The line on which the row starts, or its row in the sheet, from 1. */
  readonly line: number;
  /** As many as the row has: it may be shorter or longer than the header. */
  readonly cells: readonly TableCell[];
}

/** Every row that is not blank. Titles and the header are among them: finding the header is the reader's job. */
export interface Sheet {
  /** Absent for a text file. */
  readonly name?: string;
  readonly rows: readonly TableRow[];
  /** Absent for a workbook. */
  readonly separator?: string;
  readonly guessedEncoding?: string;
}

export interface TableOptions {
  /** What messages call the file. */
  readonly name?: string;
  readonly encoding?: string;
  readonly separator?: string;
}
