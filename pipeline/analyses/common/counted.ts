import { formatCount } from "../../output/manifest/format.js";

/** "1 beam", "1,200 beams" or, for a mean, "2.5 beams". */
export function counted(count: number, noun: string): string {
  const figure = Number.isInteger(count) ? formatCount(count) : Number(count.toPrecision(6));
  return `${figure} ${noun}${count === 1 ? "" : "s"}`;
}
