/** Processor time for one call: the median of nine rounds of about 0.1 s, after a warm-up. The call gives a number. */
export function microseconds(call) {
  let sum = 0;
  const round = (calls) => {
    const start = process.cpuUsage();
    for (let i = 0; i < calls; i++) sum += call();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / calls;
  };
  let calls = 16;
  while (round(calls) * calls < 100_000) calls *= 2;
  const rounds = Array.from({ length: 9 }, () => round(calls)).sort((a, b) => a - b);
  if (!Number.isFinite(sum)) throw new Error("the timed call gave no finite number");
  return rounds[4];
}
