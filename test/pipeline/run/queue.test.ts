import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import v8 from "node:v8";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { afterEach, describe, expect, it } from "vitest";
import { cli, startCli } from "../../support/cli.js";
import { snapshot, until } from "../../support/result.js";
import { hills, linkStudy } from "../../support/scenes.js";
import { scratch } from "../../support/scratch.js";
import { writeStudy } from "../../support/study.js";
import { hgtTile } from "../../support/terrain.js";
import { hasTool } from "../../support/tools.js";

const children: ChildProcess[] = [];
afterEach(() => children.splice(0).forEach((child) => child.kill("SIGKILL")));

async function listen() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as net.AddressInfo;
  return { server, port, url: `redis://127.0.0.1:${port}` };
}

/** A loopback port that was ours a moment ago. */
async function freePort() {
  const { server, ...address } = await listen();
  await once(server.close(), "close");
  return address;
}

async function startRedis() {
  const { port, url } = await freePort();
  const child = spawn("redis-server", [
    "--port",
    String(port),
    "--bind",
    "127.0.0.1",
    "--save",
    "",
    "--dir",
    scratch(),
  ]);
  children.push(child);
  let log = "";
  child.stdout.on("data", (text) => (log += text));
  await until(() => log.includes("Ready to accept"));
  return { child, url };
}

function start(...args: string[]) {
  const started = startCli(args);
  children.push(started.child);
  return started;
}

const { study, files } = linkStudy(300, { screening: false });
const runArgs = (file: string, out: string, url: string) => [
  "run",
  file,
  "--out",
  out,
  "--until",
  "layers",
  "--queue",
  url,
];

it("fails plainly, without its password, when Redis refuses or does not answer", async () => {
  const file = writeStudy(study, files);
  const refusing = (await freePort()).url.replace("//", "//:secret@");
  const silent = await listen();
  const outcomes = await Promise.all([
    cli(runArgs(file, scratch(), refusing)),
    cli(runArgs(file, scratch(), silent.url)),
    cli(["worker", "--queue", refusing]),
  ]);
  silent.server.close();
  for (const { code, stderr } of outcomes) {
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: Redis at redis:\/\/127.0.0.1:\d+ is unreachable/),
    ]);
    expect(stderr).not.toContain("secret");
  }
});

describe.skipIf(!hasTool("redis-server"))("through Redis", () => {
  it("gives the same bytes with two workers, one of which is killed in a task", async () => {
    const file = writeStudy(study, files);
    const [local, queued] = [scratch(), scratch()];
    const { url } = await startRedis();
    const doomed = start("worker", "--queue", url, "--jobs", "1");
    const run = start(...runArgs(file, queued, url));
    await until(() => doomed.output.stderr.includes("started"));
    doomed.child.kill("SIGKILL");
    const survivor = start("worker", "--queue", url, "--jobs", "1");
    await cli(["run", file, "--out", local, "--until", "layers", "--jobs", "1"]);
    expect((await run.done).code, run.output.stderr).toBe(0);
    expect(survivor.output.stderr).toContain(/task \d+ /.exec(doomed.output.stderr)![0]);
    expect(snapshot(queued)).toEqual(snapshot(local));
  });

  /** Starts a run with no worker, and waits until its first task is on the queue. */
  async function waitingRun() {
    const file = writeStudy(study, files);
    const redis = await startRedis();
    const run = start(...runArgs(file, scratch(), redis.url));
    await until(() => run.output.stderr.includes("Waiting for a worker"));
    return { file, redis, run };
  }

  it("is refused by a worker that sees another tile", async () => {
    const { file, redis, run } = await waitingRun();
    fs.writeFileSync(
      path.join(path.dirname(file), "dem/N50E015.hgt"),
      hgtTile("N50E015", (lat, lon) => hills(lon, lat), 121),
    );
    start("worker", "--queue", redis.url, "--jobs", "1");
    expect(await run.done).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/refused a task: the hash of .*N50E015.hgt differs/),
    });
  });

  it("is refused by a worker of another code version", async () => {
    const { url } = await startRedis();
    const connection = new Redis(url, { maxRetriesPerRequest: null });
    await new Queue("isoflux", { connection }).add("interference", {
      codeVersion: "older",
      job: v8.serialize({}).toString("base64"),
    });
    connection.disconnect();
    const worker = start("worker", "--queue", url, "--jobs", "1");
    await until(() => worker.output.stderr.includes("refused"));
    expect(worker.output.stderr).toContain("code version differs");
    expect(worker.output.stderr).not.toContain("started");
  });

  it("fails, and does not hang, when Redis goes away in the middle", async () => {
    const { redis, run } = await waitingRun();
    redis.child.kill("SIGKILL");
    expect(await run.done).toMatchObject({ code: 1, stderr: expect.stringContaining("is unreachable") });
  });
});
