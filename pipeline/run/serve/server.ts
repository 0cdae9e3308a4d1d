import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../../ingest/input-error.js";
import { LIVE_HEADER, LIVE_PATH_URL } from "../../output/manifest/live.js";
import { privatePath } from "../result/layout.js";
import { errorCode } from "../run-error.js";
import { checkResult } from "./check-result.js";
import { sendFile, sendText } from "./send.js";

export interface ResultServer {
  /** With its final slash. */
  readonly url: string;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
// Any port, since an SSH tunnel changes it. A hostile page that points its own name here still sends that name.
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS = {
  "Cache-Control": "no-cache",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Content-Security-Policy": "frame-ancestors 'none'",
};

/** Serves a result folder on loopback, on the first of the ports that is free. Port 0 is any free one. */
export async function serveResult(dir: string, ports: readonly number[]): Promise<ResultServer> {
  checkResult(dir);
  const root = fs.realpathSync(dir);
  const server = http.createServer((request, response) => {
    answer(root, request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else
        sendText(
          response,
          error instanceof InputError ? 422 : 500,
          error instanceof Error ? error.message : "Failed.",
        );
    });
  });
  await listen(server, ports);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: async () => {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

async function listen(server: http.Server, [port, ...others]: readonly number[]): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const code = errorCode(error);
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    if (others.length > 0) return listen(server, others);
    const problem = `port ${port} ${code === "EACCES" ? "needs privileges" : "is in use"}`;
    throw new InputError(problem, "give another, or leave the flag out", { field: "--port" });
  }
}

async function answer(
  root: string,
  request: http.IncomingMessage,
  response: http.ServerResponse,
): Promise<void> {
  for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
  if (!OWN_HOST.test(request.headers.host ?? ""))
    return sendText(response, 403, "Open this server as 127.0.0.1 or localhost.");
  if (request.method !== "GET" && request.method !== "HEAD") {
    return sendText(response.setHeader("Allow", "GET, HEAD"), 405, "Only GET and HEAD are answered.");
  }
  const [, target, search] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
  const groundFile = privatePath(root, "ground.json");
  const live = fs.existsSync(groundFile);
  if (live) response.setHeader(LIVE_HEADER, "1");
  if (!live || target !== `/${LIVE_PATH_URL}`) return sendFile(root, target, request, response);

  if (/^(cross|same)-site$/.test(String(request.headers["sec-fetch-site"]))) {
    return sendText(response, 403, "Paths are computed only for this server's own page.");
  }
  const { livePath } = await import("./live-path.js");
  const path = await livePath(groundFile, new URLSearchParams(search));
  response.writeHead(200, { "Content-Type": "application/json" }).end(JSON.stringify(path));
}
