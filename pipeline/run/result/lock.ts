import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { errorCode } from "../run-error.js";

const HEARTBEAT_MS = 10_000;
// A run on another machine, or one whose process id has been reused, shows that it lives only by its heartbeat.
const SILENT_MS = 5 * 60_000;

const HOST = encodeURIComponent(os.hostname());

/**
 * Takes a lock unless a living process has it, and returns the function that gives it up. Each contender makes a
 * file of its own and then looks for others, so a dead run's lock is cleared without a race.
 */
export function tryLock(folder: string): (() => void) | undefined {
  fs.mkdirSync(folder, { recursive: true });
  const name = `${process.pid}@${HOST}@${randomUUID()}`;
  const own = path.join(folder, name);
  fs.writeFileSync(own, "");
  if (fs.readdirSync(folder).some((other) => other !== name && isHeld(path.join(folder, other)))) {
    fs.rmSync(own);
    return undefined;
  }
  const heartbeat = setInterval(
    () => fs.utimes(own, new Date(), new Date(), () => undefined),
    HEARTBEAT_MS,
  ).unref();
  return () => {
    clearInterval(heartbeat);
    fs.rmSync(own, { force: true });
  };
}

export async function waitForLock(folder: string, onWait: () => void): Promise<() => void> {
  for (let attempt = 0; ; attempt++) {
    const release = tryLock(folder);
    if (release) return release;
    if (attempt === 2) onWait();
    // At random, so that two that stepped back together do not meet again.
    await setTimeout(50 + 200 * Math.random());
  }
}

function isHeld(file: string): boolean {
  const [pid, host] = path.basename(file).split("@");
  const silentMs = Date.now() - (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  const held = silentMs < SILENT_MS && (host !== HOST || isRunning(Number(pid)));
  if (!held) fs.rmSync(file, { force: true });
  return held;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that no parent has collected still answers.
    return process.platform !== "linux" || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
