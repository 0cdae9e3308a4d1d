import { z } from "zod";
import { LOWEST_PLAIN_MHZ } from "../../../ingest/stations/band.js";
import { DOUBT_KINDS } from "../doubts/kinds.js";

/** An id as typed: YAML reads an unquoted 1001 as a number. */
export const identifier = z.union([z.string().min(1), z.int().transform(String)]);

export { box, latitude, longitude } from "../../../ingest/study/place.js";

/** The range of time percentages for which P.452 holds. */
export const p452Percent = z.number().min(0.001).max(50);

const HIGHEST_PLAIN_MHZ = 1e6;

/** `band_mhz`: the lowest and the highest frequency. One that is plainly in another unit is refused. */
export const bandEdges = z
  .tuple([z.number().positive(), z.number().positive()])
  .refine(([lowest, highest]) => lowest < highest, "give the lower frequency first")
  .refine(([lowest]) => lowest >= LOWEST_PLAIN_MHZ, "this looks like GHz: give it in MHz, from 100")
  .refine(([, highest]) => highest <= HIGHEST_PLAIN_MHZ, "this looks like kHz or Hz: give it in MHz");

/** `region`: an ITU Region. */
export const ituRegion = z.literal([1, 2, 3]);

export const polarization = z.enum(["H", "V", "C"]);

/** `max_details`: how many of the worst subjects get files of their own. */
export function maxDetails(description: string, most?: number): z.ZodDefault<z.ZodInt> {
  const count = z.int().min(0);
  return (most === undefined ? count : count.max(most)).default(200).describe(description);
}

const commonKeys = {
  id: z
    .string()
    .regex(/^[A-Za-z0-9][\w-]{0,63}$/, "use letters, digits, - and _, since the id names a folder")
    .describe("Names the analysis and its folder in the result."),
  title: z.string().optional().describe("The heading in the viewer and the report."),
  stations: z
    .array(identifier)
    .min(1)
    .optional()
    .describe("Narrows the register to these station ids. `*` stands for any text: `WQAB123*`."),
  accept: z
    .array(z.enum(DOUBT_KINDS))
    .optional()
    .describe(
      "The kinds of doubt that you answer for. The findings are judged without them, and the result says so.",
    ),
};

type Keys<Type extends string, Shape> = typeof commonKeys & { type: z.ZodLiteral<Type> } & Shape;

/** The schema of one type of analysis: the common keys, its own, and no others. */
export function analysisOptions<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<Keys<Type, Shape>, z.core.$strict> {
  return z.strictObject({ ...commonKeys, type: z.literal(type), ...shape });
}
