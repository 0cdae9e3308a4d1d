import fs from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { pipeline } from "node:stream/promises";

const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".geojson": "application/geo+json",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".kml": "application/vnd.google-earth.kml+xml",
  ".kmz": "application/vnd.google-earth.kmz",
  ".png": "image/png",
  ".tif": "image/tiff",
  ".txt": "text/plain; charset=utf-8",
};

export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": TYPES[".txt"] }).end(text);
}

/** The real file that an address names, unless it or a link on the way is hidden or leads out of the folder. */
async function resolve(root: string, target: string): Promise<string | undefined> {
  const isPlain = (relative: string): boolean =>
    relative.split(/[/\\]/).every((part) => /^[^.:][^:]*$/.test(part));
  try {
    const wanted = target === "/" ? "index.html" : decodeURIComponent(target.slice(1));
    if (!target.startsWith("/") || !isPlain(wanted)) return undefined;
    const file = await fs.realpath(path.join(root, wanted));
    return isPlain(path.relative(root, file)) && (await fs.stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

/** `root` is a real path, with no link in it. */
export async function sendFile(
  root: string,
  target: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const file = await resolve(root, target);
  if (file === undefined) return sendText(response, 404, "There is no such file in this result.");
  // One handle for the size and the content, since a run may replace the file at any time.
  const handle = await fs.open(file);
  try {
    const { size, mtimeMs, ino } = await handle.stat();
    const tag = `"${ino}-${size}-${mtimeMs}"`;
    response.setHeader("ETag", tag);
    if (request.headers["if-none-match"] === tag) return void response.writeHead(304).end();
    const type = TYPES[path.extname(file)] ?? "application/octet-stream";
    response.writeHead(200, { "Content-Type": type, "Content-Length": size });
    if (request.method === "HEAD") response.end();
    else await pipeline(handle.createReadStream({ autoClose: false, highWaterMark: 2 ** 20 }), response);
  } finally {
    await handle.close();
  }
}
