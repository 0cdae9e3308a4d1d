/** Told after each step of long work. */
export type OnProgress = (label: string, done: number, total: number) => void;

// Not Node's own type, which users of the library would then need.
interface Stream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

const QUIET_MS = 1000;

/**
 * Progress on standard error, with the rate and the time left. It stays silent for quick work, rewrites one line
 * on a terminal, and writes a line every five seconds to a log.
 */
export function progressPrinter(unit = "tasks", stream: Stream = process.stderr): OnProgress {
  const intervalMs = stream.isTTY ? 200 : 5000;
  let current = { label: "", startMs: 0, startDone: 0, nextMs: 0, shown: false };
  return (label, done, total) => {
    const nowMs = performance.now();
    if (label !== current.label || done === 0) {
      current = { label, startMs: nowMs, startDone: done, nextMs: nowMs + QUIET_MS, shown: false };
    }
    const finished = done >= total;
    if (finished ? !current.shown : nowMs < current.nextMs) return;
    current.nextMs = nowMs + intervalMs;
    current.shown = !finished;
    const seconds = (nowMs - current.startMs) / 1000;
    const rate = (done - current.startDone) / seconds;
    const time = finished ? `done in ${duration(seconds)}` : `${duration((total - done) / rate)} left`;
    const line = `${label}: ${done} of ${total} ${unit}, ${rate.toFixed(rate < 10 ? 1 : 0)} a second, ${time}`;
    stream.write(stream.isTTY ? `\r\x1b[K${line}${finished ? "\n" : ""}` : `${line}\n`);
  };
}

function duration(seconds: number): string {
  if (!Number.isFinite(seconds)) return "unknown time";
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
