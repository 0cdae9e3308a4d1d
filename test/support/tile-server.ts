import { once } from "node:events";
import http from "node:http";
import net, { type AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { onTestFinished } from "vitest";

/** 0 lets a request pass. */
type Fault = number | "cut" | "stall" | "drop";

/** Serves files on loopback as the Copernicus bucket lays them out. Each fault spoils one request, in order. */
export async function tileServer(files: Record<string, Uint8Array>, faults: Fault[] = [], absent = 404) {
  const requests: { file: string; range?: string }[] = [];
  const server = http.createServer((request, response) => {
    const [, folder, file] = request.url!.split("/");
    requests.push({ file, range: request.headers.range });
    const fault = faults.shift();
    if (fault === "stall") return;
    if (fault === "drop") return request.socket.destroy();
    if (typeof fault === "number" && fault > 0) return response.writeHead(fault).end();
    const bytes = file === `${folder}.tif` ? files[file] : undefined;
    if (!bytes) return response.writeHead(absent).end();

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

/** A proxy on loopback that tunnels to loopback alone, or answers every request with `refusal`, or hangs up. */
export async function proxyServer(refusal?: number | "drop") {
  const tunnels: { target: string; authorization?: string }[] = [];
  const sockets = new Set<Duplex>();
  const server = http.createServer().on("connect", (request, client) => {
    tunnels.push({ target: request.url!, authorization: request.headers["proxy-authorization"] });
    sockets.add(client.on("error", () => undefined));
    const [host, port] = request.url!.split(":");
    if (refusal === "drop") return client.destroy();
    if (refusal || host !== "127.0.0.1") return client.end(`HTTP/1.1 ${refusal ?? 502} No\r\n\r\n`);
    const target = net.connect(Number(port), host, () => {
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      client.pipe(target).pipe(client);
    });
    sockets.add(target.on("error", () => client.destroy()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, tunnels };
}

/** For a command's environment, so that the machine's own proxies and mirror are never used. */
export const DIRECT = Object.fromEntries(
  ["HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY", "ISOFLUX_TERRAIN_URL"].flatMap((name) => [
    [name, ""],
    [name.toLowerCase(), ""],
  ]),
);
