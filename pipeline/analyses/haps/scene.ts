import type { Country } from "../../../geo/countries.js";
import type { Band } from "../../itu/radio.js";
import type { Notes } from "../analysis.js";
import type { Emission } from "./emission.js";
import type { HapsOptions } from "./options.js";
import type { Neighbour } from "./territories.js";

/** What the plan hands to the merge. */
export interface Scene {
  readonly options: HapsOptions;
  readonly emission: Emission;
  readonly band: Band;
  readonly home?: Country;
  readonly neighbours: readonly Neighbour[];
  readonly notes: Notes;
  readonly hasTerrain: boolean;
}

export const PFD_UNIT = "dB(W/(m²·MHz))";

export const platformName = ({ options }: Scene): string => options.name ?? options.id;
