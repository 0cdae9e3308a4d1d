import { z } from "zod";
import { type PfdMask, pfdMask } from "../../../itu/pfd-mask.js";
import { formatNumber } from "../../../output/manifest/format.js";

/** How a study gives a pfd, or a limit on it, against the angle of arrival. */
export const pfdTable = z.strictObject({
  points: z
    .array(z.tuple([z.number().min(0).max(90), z.number().min(-300).max(0)]))
    .min(1)
    .max(1000)
    .refine(
      (points) => points.every(([angle], i) => i === 0 || angle >= points[i - 1][0]),
      "list the angles in rising order",
    )
    .describe("Pairs of angle of arrival (°) and pfd (dB(W/m²)). Straight between them, flat beyond."),
  // No default: a table in 4 kHz that was taken for one in 1 MHz would be 24 dB too low.
  reference_bandwidth_mhz: z
    .number()
    .min(0.000001)
    .max(10_000)
    .describe("The bandwidth in which the pfd is given: 1, or 0.004 for 4 kHz."),
});

export const tableMask = (table: z.output<typeof pfdTable>): PfdMask =>
  pfdMask(table.points, table.reference_bandwidth_mhz);

/** For a note: "from −120 dB(W/m²) in 1 MHz at 5° to −105 at 25°". */
export function describeMask({ anglesDeg, pfdsDbwM2, referenceBandwidthMHz: mhz }: PfdMask): string {
  const [first, last] = [0, pfdsDbwM2.length - 1].map((i) => ({
    pfd: formatNumber(pfdsDbwM2[i]),
    deg: formatNumber(anglesDeg[i]),
  }));
  const level = `${first.pfd} dB(W/m²) in ${mhz < 1 ? `${1000 * mhz} kHz` : `${mhz} MHz`}`;
  return pfdsDbwM2.length === 1 ? level : `from ${level} at ${first.deg}° to ${last.pfd} at ${last.deg}°`;
}
