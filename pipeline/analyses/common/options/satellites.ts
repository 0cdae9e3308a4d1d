import { z } from "zod";
import type { Satellite } from "../../../../geo/orbits/index.js";
import { InputError } from "../../../ingest/input-error.js";
import { nearest } from "../../../ingest/nearest.js";
import { parseCatalogueNumber } from "../../../ingest/orbits/elements.js";
import { identifier } from "./keys.js";

/** The keys that name a file of real satellites, and narrow it. */
export const orbitKeys = {
  orbits: z.string().min(1).optional().describe("A TLE or OMM file of real satellites."),
  satellites: z
    .array(identifier)
    .min(1)
    .optional()
    .describe("Keeps only these satellites, by name or catalogue number."),
  exclude_satellites: z
    .array(identifier)
    .optional()
    .describe("Leaves out these satellites, by name or catalogue number."),
};

export interface SatelliteChoice {
  readonly satellites?: readonly string[];
  readonly exclude_satellites?: readonly string[];
}

/** The satellites that a study keeps, in their own order. `prefix` leads the field of an error. */
export function chooseSatellites(
  all: readonly Satellite[],
  choice: SatelliteChoice,
  prefix = "",
): Satellite[] {
  const kept = choice.satellites && named(all, choice.satellites, `${prefix}satellites`);
  const dropped = named(all, choice.exclude_satellites ?? [], `${prefix}exclude_satellites`);
  const chosen = all.filter((satellite) => (kept?.has(satellite) ?? true) && !dropped.has(satellite));
  if (chosen.length > 0) return chosen;
  throw new InputError("this leaves no satellite", "exclude fewer", { field: `${prefix}exclude_satellites` });
}

function named(all: readonly Satellite[], labels: readonly string[], field: string): Set<Satellite> {
  return new Set(
    labels.map((label) => {
      const found =
        all.find(({ name }) => name === label) ??
        all.find((one) => one.kind === "sgp4" && one.catalogueNumber === parseCatalogueNumber(label));
      if (found) return found;
      const guess = nearest(
        label,
        all.map(({ name }) => name),
      );
      const fix = guess ? `did you mean ${guess}? Correct or remove it` : "give a name or a catalogue number";
      throw new InputError(`there is no satellite "${label}"`, fix, { field });
    }),
  );
}
