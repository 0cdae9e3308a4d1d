import type { Countries, Country } from "../../../geo/countries.js";
import { InputError } from "../../ingest/input-error.js";
import { BSS_BAND_MHZ } from "../../itu/appendix30/index.js";
import type { Notes, PlanContext } from "../analysis.js";
import { countryByCode, type NamedArea, resolveArea } from "../common/areas.js";
import { type Edge, sampleEdge, type Satellite } from "./edge.js";
import type { Options } from "./options.js";
import type { Service } from "./transmitter.js";

/** What is to be protected. */
export interface ServiceArea extends NamedArea {
  readonly service: Service;
  readonly edge: Edge;
  readonly countries: Countries;
  /** Unknown for a file, unless the study names it. */
  readonly administration?: Country;
}

export async function readServiceArea(options: Options, context: PlanContext): Promise<ServiceArea> {
  const { notes } = context;
  const satellite = readSatellite(options);
  const { code, name, area, accuracyKm, isPartial } = await resolveArea(options.service_area, context, {
    field: "service_area",
  });
  const countries = await context.countries();
  const administration =
    options.administration === undefined
      ? countries.all.find((country) => country.code === code && country.area === area)
      : await countryByCode(options.administration, countries, "administration");
  if (!administration)
    notes.assume("No administration for the service area: every transmitter is taken as foreign");
  if (isPartial)
    notes.warn(`The borders hold only part of ${name}: every verdict speaks for that part alone`);
  if (!area.hasInside)
    notes.assume("The service area is a line: transmitters on both sides are assessed against it");

  const edge = sampleEdge(area, satellite);
  if (edge.lats.length === 0) {
    throw new InputError("the area has no edge", "give a smaller area", { field: "service_area" });
  }
  if (edge.elevationsDeg.some((elevationDeg) => elevationDeg < 0)) {
    const part = edge.elevationsDeg.every((elevationDeg) => elevationDeg < 0) ? "all" : "part";
    notes.warn(
      `The satellite is below the horizon along ${part} of the edge: the discrimination D is 0 dB there`,
    );
  }
  noteAssignment(options, notes);
  const assignment = {
    region: options.region,
    modulation: options.assignment,
    frequencyMHz: options.frequency_mhz,
    polarization: options.polarization ?? "circular",
  };
  const service = { assignment, polarized: options.polarization !== undefined, satellite };
  return { code, name, area, accuracyKm, isPartial, service, edge, countries, administration };
}

function readSatellite({
  satellite_longitude_deg: longitudeDeg,
  elevation_deg: elevationDeg,
}: Options): Satellite {
  if (longitudeDeg !== undefined && elevationDeg === undefined) return { longitudeDeg };
  if (longitudeDeg === undefined && elevationDeg !== undefined) return { elevationDeg };
  const problem = `the satellite's position is ${longitudeDeg === undefined ? "missing" : "given twice"}`;
  throw new InputError(problem, "give either satellite_longitude_deg or elevation_deg", {
    field: "satellite_longitude_deg",
  });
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
  if (options.polarization === undefined) notes.assume("No polarization for the assignment: P is 0 dB");
}
