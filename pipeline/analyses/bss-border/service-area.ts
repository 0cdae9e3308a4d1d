import type { Country } from "../../../geo/countries.js";
import { InputError } from "../../ingest/input-error.js";
import { BSS_BAND_MHZ } from "../../itu/appendix30/index.js";
import type { Notes } from "../analysis.js";
import type { Neighbour, Territories } from "../common/territories/territories.js";
import { type Edge, edgePoint, sampleEdge } from "./edge.js";
import { checkParts, readSatellite } from "./elevation.js";
import type { Options } from "./options.js";
import type { Assignment } from "./transmitter.js";

export interface AreaPart extends Neighbour {
  readonly edge: Edge;
}

/** What is to be protected. */
export interface ServiceArea extends AreaPart {
  readonly assignment: Assignment;
  /** What the borders file lacks of its country. */
  readonly rest: readonly AreaPart[];
  /** Unknown for a file, unless the study names it. */
  readonly administration?: Country;
}

const PLANES = { H: "linear", V: "linear", linear: "linear", C: "circular", circular: "circular" } as const;

export async function readServiceArea(
  options: Options,
  territories: Territories,
  notes: Notes,
): Promise<ServiceArea> {
  const satellite = await readSatellite(options, territories);
  const named = await territories.named(options.service_area, { field: "service_area" });
  const administration =
    options.administration === undefined
      ? territories.countries.all.find((country) => country === named)
      : await territories.country(options.administration, "administration");
  if (!administration)
    notes.assume("No administration for the service area: every transmitter is taken as foreign");
  if (!named.area.hasInside)
    notes.assume("The service area is a line: transmitters on both sides are assessed against it");

  const [drawn, ...rest] = territories
    .parts(named)
    .map((part) => ({ ...part, edge: sampleEdge(part, satellite) }));
  const { elevationsDeg } = drawn.edge;
  if (elevationsDeg.length === 0)
    throw new InputError("the area has no edge", "give a smaller area", { field: "service_area" });
  checkParts(
    satellite,
    Array.from(elevationsDeg, (_, i) => edgePoint(drawn.edge, i)),
    options,
  );
  if (elevationsDeg.some((elevationDeg) => elevationDeg < 0)) {
    const part = elevationsDeg.every((elevationDeg) => elevationDeg < 0) ? "all" : "part";
    notes.warn(`The satellite is below the horizon along ${part} of the edge: D is 0 dB there`);
  }
  noteAssignment(options, notes);
  const { region, assignment: modulation, frequency_mhz: frequencyMHz, polarization } = options;
  const assignment = { region, modulation, frequencyMHz, polarization: polarization && PLANES[polarization] };
  return { ...drawn, rest, assignment, administration };
}

function noteAssignment(options: Options, notes: Notes): void {
  const { region, frequency_mhz: frequencyMHz, bandwidth_mhz: bandwidthMHz } = options;
  const [lowestMHz, highestMHz] = BSS_BAND_MHZ[region];
  if (frequencyMHz < lowestMHz || frequencyMHz > highestMHz) {
    notes.warn(
      `${frequencyMHz} MHz is outside Region ${region}'s Plan, which covers ${lowestMHz}–${highestMHz} MHz`,
    );
  }
  if (bandwidthMHz !== 27 && !(region === 2 && bandwidthMHz === 24)) {
    notes.assume(
      `F0 is that of a ${region === 2 ? "24 or 27" : "27"} MHz channel, not scaled to ${bandwidthMHz} MHz`,
    );
  }
  if (region !== 2 && options.assignment === "analogue") {
    notes.assume("The analogue assignment was confirmed in use before 9 June 2003, as §2.3.2 requires");
  }
  notes.assume(
    `The service area lies in Region ${region}, and transmitters are tested one by one in clear air`,
  );
  if (options.polarization === undefined) notes.assume("No polarization for the assignment: P is 0 dB");
}
