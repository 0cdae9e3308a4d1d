import { LIVE_HEADER } from "../../pipeline/output/manifest/live.js";
import { FORMAT_VERSION, type Manifest } from "../../pipeline/output/manifest/manifest.js";
import { fetchFile, fetchJson, fileUrl } from "./files.js";

export interface Result {
  readonly manifest: Manifest;
  /** The server can compute a path between any two points. */
  readonly live: boolean;
}

export async function loadResult(): Promise<Result> {
  const response = await fetchFile(fileUrl("manifest.json"));
  const manifest = (await response.json().catch(() => undefined)) as Manifest | undefined;
  if (typeof manifest?.format_version !== "number")
    throw new Error("manifest.json is damaged. Run the study again.");
  if (manifest.format_version > FORMAT_VERSION) {
    const formats = `format ${manifest.format_version}, and this viewer reads up to ${FORMAT_VERSION}`;
    throw new Error(`The result has ${formats}. Update isoflux.`);
  }
  return { manifest, live: response.headers.has(LIVE_HEADER) };
}

/** Whether another run has replaced the result since it was loaded. A server that has stopped has not. */
export function isReplaced({ manifest }: Result): Promise<boolean> {
  return fetchJson(fileUrl("manifest.json")).then(
    (current) => JSON.stringify(current) !== JSON.stringify(manifest),
    () => false,
  );
}
