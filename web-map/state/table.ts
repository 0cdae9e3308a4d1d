import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { proxy, type Remote, wrap } from "comlink";
import type { Table } from "../../pipeline/output/manifest/manifest.js";
import { fileUrl } from "../data/files.js";
import type { Page, Query } from "../data/table-store.js";
import type { TableWorker } from "../data/table-worker.js";
import { track } from "./activity.js";
import { analysis, manifest } from "./view.js";

export const tables = computed(() => [...(analysis.value?.tables ?? []), ...manifest().tables]);

/** With none chosen, the first that has rows. */
export const tablePath = signal<string | undefined>(undefined);
export const table = computed(
  (): Table | undefined =>
    tables.value.find(({ path }) => path === tablePath.value) ??
    analysis.value?.tables.find(({ rows }) => rows > 0) ??
    tables.value[0],
);

export const query = signal<Query>({});
export const pageNumber = signal(0);

/** The answer to the latest query that has one, with the table that it is of. */
export const page = signal<(Page & { readonly path: string }) | undefined>(undefined);
export const reading = signal(false);
export const querying = signal(false);

interface Connection {
  readonly path: string;
  /** Never settles once the table is closed. */
  readonly store: Remote<TableWorker>;
  readonly closed: Promise<undefined>;
}

const connection = signal<Connection | undefined>(undefined);
const arrivals = signal(0);

/** Asks the open table. The answer is undefined if another is opened first. */
export async function ask<T>(question: (store: Remote<TableWorker>) => Promise<T>): Promise<T | undefined> {
  const open = connection.peek();
  return open && Promise.race([question(open.store), open.closed]);
}

export function openTable(path: string | undefined, wanted: Query = {}): void {
  batch(() => {
    tablePath.value = path;
    query.value = wanted;
    pageNumber.value = 0;
  });
}

export function changeQuery(change: Query): void {
  openTable(tablePath.value, { ...query.value, ...change });
}

/** Keeps `page` in step with the table, the query and the rows as they arrive. */
export function followTable(): void {
  effect(() => {
    const path = table.value?.path;
    return path === undefined ? undefined : untracked(() => connect(path));
  });
  const wanted = computed(() => [connection.value, query.value, pageNumber.value, arrivals.value] as const);
  // One query at a time, and then only the latest, however fast the user types.
  const refresh = async (): Promise<void> => {
    querying.value = true;
    try {
      for (let answered; answered !== wanted.peek();) {
        answered = wanted.peek();
        const [open, asked, number] = answered;
        const answer = await ask((store) => store.page(asked, number));
        if (open && answer) page.value = { ...answer, path: open.path };
      }
    } finally {
      querying.value = false;
    }
  };
  wanted.subscribe(() => {
    if (!querying.value) track(refresh());
  });
}

function connect(path: string): () => void {
  const worker = new Worker(new URL("../data/table-worker.ts", import.meta.url), { type: "module" });
  let close = (): void => undefined;
  const closed = new Promise<undefined>((resolve, reject) => {
    close = () => resolve(undefined);
    worker.onerror = () => reject(new Error(`${path} could not be read. Reload the page.`));
  });
  const open = { path, store: wrap<TableWorker>(worker), closed };
  const arrived = (): void => void arrivals.value++;
  const loaded = Promise.race([open.store.load(fileUrl(path), proxy(arrived)), closed]);
  connection.value = open;
  reading.value = true;
  track(
    loaded.finally(() => {
      if (connection.peek() !== open) return;
      batch(() => {
        arrived();
        reading.value = false;
      });
    }),
  );
  return () => {
    worker.terminate();
    close();
  };
}
