import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { CRITERIA, criteriaFor, type Criterion } from "../../itu/sf1484/index.js";
import { gasBand } from "../../itu/sf1395.js";
import type { Notes } from "../analysis.js";
import { type Antenna, stationAntenna } from "../common/antenna.js";
import { noteDefaults, receives, withValues } from "../common/station-values.js";
import { bandsText, inBands, type Mask, SF1484_BAND } from "./mask.js";
import type { NgsoOptions } from "./options.js";
import type { Receiver } from "./simulation/model.js";

/** A receiver at one elevation, to be judged on each of its criteria. */
export interface Case {
  readonly receiver: Receiver;
  readonly beamwidthDeg: number;
  /** For each criterion, which of the receiver's aims it is judged at. */
  readonly aimOfCriterion: readonly number[];
  /** After a search: by azimuth, the I/N at each criterion's percentage. */
  readonly scan?: readonly ScanPoint[];
}

export interface ScanPoint {
  readonly azimuthDeg: number;
  readonly levelsDb: readonly number[];
}

/** A receiver that is not simulated. */
export interface Skipped {
  readonly station: Station;
  readonly criteria: readonly Criterion[];
  readonly status: "clear" | "not-assessed";
  readonly reason: string;
}

export function planCases(
  stations: readonly Station[],
  options: NgsoOptions,
  mask: Mask,
  notes: Notes,
): { cases: Case[]; skipped: Skipped[] } {
  if (options.elevations_deg && !options.worst_azimuth) {
    throw new InputError("these are the elevations of a search", "add worst_azimuth: true, or remove them", {
      field: "elevations_deg",
    });
  }
  const ownCriteria = studyCriteria(options);
  const cases: Case[] = [];
  const skipped: Skipped[] = [];
  for (const station of stations) {
    const fadeMarginDb = station.fadeMarginDb ?? options.fade_margin_db;
    const criteria = ownCriteria ?? criteriaFor({ fadeMarginDb, antenna: antennaKind(station) });
    if (isOutOfReach(station, options)) {
      skipped.push({ station, criteria, status: "clear", reason: "outside the satellites' band" });
      continue;
    }
    const planned = casesOf(station, criteria, options, mask, notes);
    if (typeof planned === "string") {
      skipped.push({ station, criteria, status: "not-assessed", reason: planned });
      continue;
    }
    cases.push(...planned);
    if (!ownCriteria) noteCriteria(planned[0].receiver.station, fadeMarginDb, notes);
  }
  return { cases, skipped };
}

/** Only the study can say where the satellites are silent, and only of a channel whose width is known. */
function isOutOfReach(station: Station, { band_mhz: band }: NgsoOptions): boolean {
  const { frequencyMHz, bandwidthMHz } = station;
  if (!band || !receives(station) || frequencyMHz === undefined || bandwidthMHz === undefined) return false;
  return !inBands([band], frequencyMHz, bandwidthMHz);
}

// No point-to-point dish is this wide, so it marks a hub's antenna whatever its pattern is called.
const SECTOR_BEAMWIDTH_DEG = 30;

function antennaKind({ pattern = "", beamwidthDeg = 0 }: Station): "sector" | "directional" {
  return pattern.startsWith("f1336") || beamwidthDeg >= SECTOR_BEAMWIDTH_DEG ? "sector" : "directional";
}

function studyCriteria({ criteria }: NgsoOptions): Criterion[] | undefined {
  const chosen = criteria?.map((given) =>
    typeof given === "string"
      ? CRITERIA[given]
      : { name: given.name, iOverNDb: given.max_i_over_n_db, timePercent: given.time_percent },
  );
  const repeat = chosen?.find(({ name }, i) => chosen.findIndex((other) => other.name === name) < i);
  if (repeat)
    throw new InputError(`"${repeat.name}" is listed twice`, "give each criterion its own name", {
      field: "criteria",
    });
  return chosen;
}

function casesOf(
  given: Station,
  criteria: readonly Criterion[],
  options: NgsoOptions,
  mask: Mask,
  notes: Notes,
): Case[] | string {
  const reason = outOfScope(given, options, mask);
  if (reason !== undefined) return reason;
  const station = withValues(given, ["frequencyMHz", "heightM"]);
  if (typeof station === "string") return station;
  const azimuthDeg = options.worst_azimuth ? 0 : station.azimuthDeg;
  const antenna = stationAntenna(station, { azimuthDeg, elevationDeg: options.elevations_deg?.[0] });
  if (typeof antenna === "string") return antenna;

  const isCircular = station.polarization === "C";
  const polarizationLossDb = isCircular
    ? options.circular_polarization_loss_db
    : options.polarization_loss_db;
  noteReceiver(station, antenna, options, mask, notes);
  return [...new Set(options.elevations_deg ?? [station.elevationDeg ?? 0])].map((elevationDeg) => ({
    receiver: { station, polarizationLossDb, criteria, aims: [{ azimuthDeg, elevationDeg }] },
    beamwidthDeg: antenna.beamwidthDeg,
    aimOfCriterion: criteria.map(() => 0),
  }));
}

function outOfScope(station: Station, options: NgsoOptions, { bands, name }: Mask): string | undefined {
  const { id, frequencyMHz, bandwidthMHz, stationClass = "fixed" } = station;
  if (!receives(station)) return `${id} only transmits`;
  if (bands && frequencyMHz !== undefined && !inBands(bands, frequencyMHz, bandwidthMHz)) {
    const place = `${id} receives on ${frequencyMHz} MHz, outside`;
    return options.band_mhz
      ? `${place} band_mhz, but has no bandwidth_mhz`
      : `${place} the band of ${name} (${bandsText(bands)}): give band_mhz to say where the satellites transmit`;
  }
  if (stationClass !== "fixed" && options.criteria === undefined) {
    return `${id} is of the class ${stationClass}, and C1 to C6 protect fixed links: give criteria to assess it`;
  }
  return undefined;
}

function noteReceiver(
  station: Receiver["station"],
  antenna: Antenna,
  options: NgsoOptions,
  mask: Mask,
  notes: Notes,
): void {
  const { id, frequencyMHz, bandwidthMHz } = station;
  // The antenna lists its own defaults, and no height is too low here.
  noteDefaults(
    { ...station, heightM: undefined, azimuthDeg: 0, elevationDeg: 0, pattern: antenna.patternName },
    "rx",
    notes,
  );
  for (const text of antenna.assumptions) notes.assume(text, id);
  if (!antenna.boresight && antenna.beamwidthDeg === 360 && antenna.patternName !== "isotropic") {
    notes.warn(
      "With no azimuth, every satellite in view counts at full gain. worst_azimuth: true gives a closer bound",
      id,
    );
  }
  if (options.gaseous_loss && !gasBand(frequencyMHz / 1000)) {
    notes.assume("SF.1395 gives no gaseous loss at this frequency: none is taken", id);
  }
  if (mask.ownBands && !inBands(mask.ownBands, frequencyMHz, bandwidthMHz)) {
    notes.warn(`${mask.name} is the limit for ${bandsText(mask.ownBands)}, but is applied outside that`, id);
  }
  if (options.polarization_loss_db > 0 && station.polarization === undefined) {
    notes.assume("No polarization: taken as linear, so that polarization_loss_db applies", id);
  }
}

function noteCriteria(
  { id, frequencyMHz }: Receiver["station"],
  fadeMarginDb: number | undefined,
  notes: Notes,
): void {
  if (fadeMarginDb === undefined)
    notes.assume("No fade_margin_db: the criteria of every fade margin, C1 to C5, apply", id);
  else if (fadeMarginDb < 10)
    notes.assume("Fade margin under 10 dB: C6, the criterion for no margin, applies too", id);
  if (!inBands([SF1484_BAND], frequencyMHz)) {
    notes.warn(
      "SF.1484's criteria are for 37.5–42.5 GHz, and are applied here in another band. Give criteria to use that band's own",
      id,
    );
  }
}
