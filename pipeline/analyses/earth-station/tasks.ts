import type { Gap } from "../../../geo/gap.js";
import type { TaskContext } from "../analysis.js";
import { type Contours, findContours } from "./contours.js";
import type { EarthStation } from "./earth-station.js";
import { findInterference, type Interference, type InterferenceJob } from "./interference.js";

export type Input =
  | { readonly kind: "contours"; readonly station: EarthStation }
  | ({ readonly kind: "interference" } & InterferenceJob);

export type Result =
  | { readonly kind: "contours"; readonly contours: Contours | Gap }
  | { readonly kind: "interference"; readonly results: readonly (Interference | Gap)[] };

export async function run(input: Input, context: TaskContext): Promise<Result> {
  if (input.kind === "interference")
    return { kind: input.kind, results: await findInterference(input, context) };
  return { kind: input.kind, contours: await findContours(input.station, context.ground) };
}
