import { expose } from "comlink";
import { fetchFile } from "./files.js";
import { type NumberedRow, type Page, type Query, TableStore } from "./table-store.js";

// About what a browser tab can hold. The table says so where it stops short.
const MOST_CHARACTERS = 600e6;
const REPORT_EVERY_MS = 500;

const store = new TableStore();
let loading: Promise<void> = Promise.resolve();

async function stream(url: string, report: () => void): Promise<void> {
  const { body } = await fetchFile(url);
  if (!body) return;
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let [characters, nextReport] = [0, 0];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    store.append(chunk.value);
    characters += chunk.value.length;
    if (characters > MOST_CHARACTERS) return reader.cancel();
    if (performance.now() < nextReport) continue;
    nextReport = performance.now() + REPORT_EVERY_MS;
    report();
    // Chunks that are already buffered would otherwise keep every query waiting until the end.
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/** One worker holds one table, and is ended to free it. */
const table = {
  load: (url: string, report: () => void): Promise<void> => (loading = stream(url, report)),
  page: (query: Query, page: number): Page => store.page(query, page),
  pageOf: (query: Query, index: number): number => store.pageOf(query, index),
  async find(subject: string, counterpart?: string): Promise<NumberedRow | undefined> {
    return store.find(subject, counterpart) ?? loading.then(() => store.find(subject, counterpart));
  },
  async at(index: number): Promise<NumberedRow | undefined> {
    if (index >= store.length) await loading;
    return index < store.length ? store.at(index) : undefined;
  },
};

export type TableWorker = typeof table;
expose(table);
