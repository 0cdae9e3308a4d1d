import { MessageChannel } from "node:worker_threads";
import { Piscina } from "piscina";
import type { OpenedGround } from "../../ingest/ground/open-ground.js";
import { type Job, type Reply, replyOf, valueOf } from "./job.js";
import type { BlockAnswer, BlockQuestion, ThreadTask } from "./thread.js";

/** Worker threads that read terrain from the memory of this one. */
export class ThreadPool {
  private readonly piscina: Piscina<ThreadTask, Reply<Uint8Array>>;

  constructor(threads: number) {
    this.piscina = new Piscina({
      filename: new URL("./thread.js", import.meta.url).href,
      minThreads: threads,
      maxThreads: threads,
      // The flags of a program that embeds isoflux, such as --input-type, may not suit a worker.
      execArgv: [],
      recordTiming: false,
      // Otherwise a thread blocks between tasks, and never sees that a finished task's port has closed.
      atomics: "disabled",
    });
  }

  async run(job: Job, ground: OpenedGround): Promise<Uint8Array> {
    const { port1: here, port2: port } = new MessageChannel();
    here.on("message", ({ id, request }: BlockQuestion) => {
      void replyOf(() => ground.loadBlock(request)).then((reply) => {
        here.postMessage({ id, reply } satisfies BlockAnswer);
      });
    });
    try {
      return valueOf(await this.piscina.run({ job, port }, { transferList: [port] }));
    } finally {
      here.close();
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
