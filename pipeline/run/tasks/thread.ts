import type { MessagePort } from "node:worker_threads";
import type { Ground } from "../../../geo/ground.js";
import { type Block, type BlockRequest, openGround } from "../../ingest/ground/open-ground.js";
import { type Job, type Reply, replyOf, runJob, valueOf } from "./job.js";
import { Recent } from "./recent.js";

export interface ThreadTask {
  readonly job: Job;
  /** To the main thread, which decodes terrain once, into shared memory. */
  readonly port: MessagePort;
}

export interface BlockQuestion {
  readonly id: number;
  readonly request: BlockRequest;
}

export interface BlockAnswer {
  readonly id: number;
  readonly reply: Reply<Block>;
}

const grounds = new Recent<Promise<Ground>>(2);
const waiting = new Map<number, (reply: Reply<Block>) => void>();
let current: MessagePort | undefined;
let nextId = 0;

async function loadBlock(request: BlockRequest): Promise<Block> {
  const question: BlockQuestion = { id: nextId++, request };
  return valueOf(
    await new Promise<Reply<Block>>((resolve) => {
      waiting.set(question.id, resolve);
      current?.postMessage(question);
    }),
  );
}

function onAnswer({ id, reply }: BlockAnswer): void {
  waiting.get(id)?.(reply);
  waiting.delete(id);
}

/** A worker thread's entry point. It takes one task at a time. */
export default function runOnThread({ job, port }: ThreadTask): Promise<Reply<Uint8Array>> {
  current = port.on("message", onAnswer);
  return replyOf(async () => {
    const { runId, settings, air } = job.setting;
    const ground = await grounds.get(runId, () => openGround(settings, { loadBlock }));
    return runJob(job, { ground, air });
  });
}
