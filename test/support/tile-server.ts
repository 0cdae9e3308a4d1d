import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

type Fault = number | "cut" | "stall" | "drop";

/** Serves files on loopback as the Copernicus bucket lays them out. Each fault spoils one request, in order. */
export async function tileServer(files: Record<string, Uint8Array>, faults: Fault[] = []) {
  const requests: { file: string; range?: string }[] = [];
  const server = http.createServer((request, response) => {
    const [, folder, file] = request.url!.split("/");
    requests.push({ file, range: request.headers.range });
    const fault = faults.shift();
    if (fault === "stall") return;
    if (fault === "drop") return request.socket.destroy();
    if (typeof fault === "number") return response.writeHead(fault).end();
    const bytes = file === `${folder}.tif` ? files[file] : undefined;
    if (!bytes) return response.writeHead(404).end();

    const etag = `"${bytes.length}"`;
    const from = request.headers["if-range"] === etag ? parseInt(request.headers.range!.slice(6)) : 0;
    const range = from > 0 && { "content-range": `bytes ${from}-${bytes.length - 1}/${bytes.length}` };
    response.writeHead(range ? 206 : 200, { etag, "content-length": bytes.length - from, ...range });
    if (fault !== "cut") return response.end(bytes.subarray(from));
    response.write(bytes.subarray(0, bytes.length >> 1), () =>
      setTimeout(() => request.socket.destroy(), 300),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests, faults };
}
