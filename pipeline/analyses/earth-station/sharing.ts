import { InputError } from "../../ingest/input-error.js";
import { permissibleInterferenceDbw } from "../../itu/appendix7/permissible-interference.js";
import { isCorrected } from "../../itu/appendix7/services.js";
import { predeterminedDistanceKm, type SharingSituation } from "../../itu/appendix7/table10.js";
import { type SharingColumn, TABLE_7, TABLE_8 } from "../../itu/appendix7/tables7-8.js";
import { overlapsGHz, toDb } from "../../itu/radio.js";
import type { Notes } from "../analysis.js";
import { type Options, TYPED_REFERENCE_MHZ } from "./options.js";

/** The terrestrial station that a contour is drawn for, and its criterion. Powers are in the reference bandwidth. */
export interface Sharing {
  /** Absent where the study types every value. */
  readonly column?: SharingColumn;
  readonly referenceMHz: number;
  readonly terrestrialGainDbi: number;
  /** Present where the earth station receives. */
  readonly terrestrialPowerDbw?: number;
  readonly maxInterferenceDbw: number;
  readonly timePercent: number;
  /** The correction C2 does not apply. */
  readonly uncorrected: boolean;
}

const CHOICES = ["terrestrial_service", "terrestrial_modulation", "modulation", "manned"] as const;

/** The values that a column can stand in for, by their keys. */
function typedValues({ role, short_term: shortTerm, ...keys }: Options): Record<string, number | undefined> {
  return {
    terrestrial_gain_dbi: keys.terrestrial_gain_dbi,
    ...(role === "rx" && { terrestrial_power_dbw: keys.terrestrial_power_dbw }),
    "short_term.max_interference_dbw": shortTerm?.max_interference_dbw,
    "short_term.time_percent": shortTerm?.time_percent,
  };
}

const keysWhere = (options: Options, isTyped: boolean): string[] =>
  Object.entries(typedValues(options)).flatMap(([key, value]) =>
    (value !== undefined) === isTyped ? key : [],
  );

export const typedKeys = (options: Options): string[] => keysWhere(options, true);

/** One for each column of Table 7 or 8 that fits the study, with the typed values in place of its own. */
export function readSharings(options: Options): Sharing[] {
  const lacking = keysWhere(options, false);
  if (options.service === undefined) {
    const field = CHOICES.find((key) => key !== "terrestrial_service" && options[key] !== undefined);
    if (field)
      throw new InputError("this key chooses a column of Table 7 or 8", "give service too, or remove it", {
        field,
      });
    if (lacking.length > 0) {
      const fix = `give ${lacking.join(", ")}; or give service, and Appendix 7's tables supply the values`;
      throw new InputError("this key is missing", fix, { field: lacking[0] });
    }
  }
  const columns = lacking.length === 0 ? [undefined] : fittingColumns(options, lacking);
  return columns.map((column) => sharingOf(options, column));
}

function fittingColumns(options: Options, lacking: readonly string[]): SharingColumn[] {
  const { service, role, terrestrial_service: terrestrial } = options;
  const [name, table] = role === "tx" ? ["Table 7", TABLE_7] : ["Table 8", TABLE_8];
  const band = { frequencyMHz: options.frequency_mhz, bandwidthMHz: options.bandwidth_mhz };
  const inBand = table.filter(({ bandsGHz }) => overlapsGHz(band, bandsGHz));
  const serves = ({ services }: SharingColumn): boolean => services.some((one) => one === service);
  const orType = `or give ${lacking.join(", ")}`;
  if (!inBand.some(serves)) {
    const bands = [...new Set(table.filter(serves).flatMap(bandNames))].join(", ");
    const others = [...new Set(inBand.flatMap(({ services }) => services))].join(", ");
    const problem =
      `Appendix 7's ${name} has no column of method 2.1 for ${service} at ${band.frequencyMHz} MHz. ` +
      `It has that service ${bands ? `at ${bands} GHz` : "in no band"}, and in this band ${others || "no service"}`;
    throw new InputError(problem, `check service, role and frequency_mhz, ${orType}`, { field: "service" });
  }
  const agree = <T>(a?: T, b?: T): boolean => a === undefined || b === undefined || a === b;
  const fits: Record<(typeof CHOICES)[number], (column: SharingColumn) => boolean> = {
    terrestrial_service: (column) => column.terrestrialServices.some((one) => agree(one, terrestrial)),
    terrestrial_modulation: (column) => agree(column.terrestrialModulation, options.terrestrial_modulation),
    modulation: (column) => agree(column.modulation, options.modulation),
    manned: (column) => agree(column.manned, options.manned),
  };
  return CHOICES.reduce((columns, field) => {
    if (columns.some(fits[field])) return columns.filter(fits[field]);
    const problem = `no column fits ${options[field]}, only: ${columns.map(columnName).join("; ")}`;
    throw new InputError(problem, `change or remove this key, ${orType}`, { field });
  }, inBand.filter(serves));
}

function sharingOf(options: Options, column?: SharingColumn): Sharing {
  const { short_term: shortTerm, terrestrial_service: terrestrial, noise_temperature_k: noiseK } = options;
  const columnMHz = column ? column.B / 1e6 : TYPED_REFERENCE_MHZ;
  const referenceMHz = options.reference_bandwidth_mhz ?? columnMHz;
  const levels = typedKeys(options)
    .filter((key) => key.endsWith("_dbw"))
    .join(" and ");
  if (levels && options.reference_bandwidth_mhz === undefined && columnMHz !== TYPED_REFERENCE_MHZ) {
    const problem = `${levels} may be meant in 1 MHz, or in the ${columnMHz} MHz of ${columnName(column)}`;
    throw new InputError(problem, "add this key", { field: "reference_bandwidth_mhz" });
  }
  const scaled = (dbw?: number): number | undefined =>
    dbw === undefined ? undefined : dbw + toDb(referenceMHz / columnMHz);
  const needed = (value: number | undefined, field: string): number => {
    if (value !== undefined) return value;
    const blank = (["Pr", "p"] as const).filter((key) => column?.[key] === undefined);
    const keys = blank.map((key) => `short_term.${key === "p" ? "time_percent" : "max_interference_dbw"}`);
    throw new InputError(`${columnName(column)}: the table leaves this blank`, `give ${keys.join(" and ")}`, {
      field,
    });
  };
  const allowedDbw = (): number | undefined => {
    if (typeof column?.Pr !== "object") return column?.Pr;
    if (noiseK !== undefined) return permissibleInterferenceDbw(noiseK, column.B, column.Pr);
    const problem = `in this band, Table ${column.table} works Pr(p) out from the earth station's own noise`;
    throw new InputError(problem, "add this key, or short_term.max_interference_dbw", {
      field: "noise_temperature_k",
    });
  };
  return {
    column,
    referenceMHz,
    terrestrialGainDbi: needed(options.terrestrial_gain_dbi ?? column?.Gx, "terrestrial_gain_dbi"),
    terrestrialPowerDbw: options.terrestrial_power_dbw ?? scaled(column?.Pt),
    maxInterferenceDbw: needed(
      shortTerm?.max_interference_dbw ?? scaled(allowedDbw()),
      "short_term.max_interference_dbw",
    ),
    timePercent: needed(shortTerm?.time_percent ?? column?.p, "short_term.time_percent"),
    uncorrected: !(terrestrial ? [terrestrial] : (column?.terrestrialServices ?? (["fixed"] as const))).some(
      isCorrected,
    ),
  };
}

/** Table 10's case: the study's, or that which a column of Table 8 refers to. */
export function sharingSituation(
  options: Options,
  sharings: readonly Sharing[],
): SharingSituation | undefined {
  const { service, frequency_mhz: frequencyMHz, bandwidth_mhz: bandwidthMHz } = options;
  const aids = "meteorological-aids";
  const hasAids =
    (options.terrestrial_service ?? aids) === aids &&
    sharings.some(({ column }) => column?.terrestrialServices.includes(aids));
  const keys = options.predetermined_distance;
  if (!keys && !hasAids) return undefined;
  const own = { service, transmits: options.role === "tx", airborne: keys?.earth_station === "aircraft" };
  const situation = { ...own, frequencyMHz, bandwidthMHz, terrestrial: keys?.terrestrial_station ?? aids };
  const field = "predetermined_distance.terrestrial_station";
  if (predeterminedDistanceKm(situation, 0) === undefined) {
    const problem =
      "Table 10 has no distance for this case. It has aircraft in any band; radiosonde at 1668.4–1675 MHz; " +
      "meteorological-aids for a meteorological-satellite receiver on the ground; " +
      "and ground for an earth station in an aircraft, or of radiodetermination-satellite at 1610–1626.5 and 2483.5–2516.5 MHz";
    throw new InputError(problem, "check this key, service, role and frequency_mhz", { field });
  }
  // Without the service, space research would get the shorter distance of all the others.
  if (
    !service &&
    predeterminedDistanceKm({ ...situation, service: "space-research" }, 0) !==
      predeterminedDistanceKm(situation, 0)
  )
    throw new InputError("in this band, Table 10's distance depends on the service", "give service", {
      field,
    });
  return situation;
}

/** Whether its criterion is one for the register's stations, which are fixed or mobile. */
export const isForLinks = ({ column }: Sharing): boolean =>
  column?.terrestrialServices.includes("fixed") ?? true;

const bandNames = ({ bandsGHz }: SharingColumn): string[] => bandsGHz.map((edges) => edges.join("–"));

/** "Table 7b at 5.725–7.075 GHz, against digital fixed or mobile stations". */
export function columnName(column?: SharingColumn): string {
  if (!column) return "the study's own values";
  const { table, modulation, manned, terrestrialModulation, terrestrialServices } = column;
  const own = [modulation, manned !== undefined && (manned ? "manned" : "unmanned")]
    .filter(Boolean)
    .join(" ");
  const others = [terrestrialModulation, terrestrialServices.join(" or ")].filter(Boolean).join(" ");
  return `Table ${table} at ${bandNames(column).join(", ")} GHz, ${own && `${own} reception `}against ${others} stations`;
}

/** Says where the contour's values come from. The first of the sharings is the one that applies. */
export function noteSharings(options: Options, sharings: readonly Sharing[], notes: Notes): void {
  const [{ column, uncorrected }] = sharings;
  if (!uncorrected && options.terrestrial_service === undefined)
    notes.assume(
      "No terrestrial_service: the correction C2 applies, as against the fixed service but not the mobile",
    );
  if (!column) return;
  const typed = typedKeys(options);
  notes.assume(
    `The contour has the values of ${columnName(column)}${typed.length > 0 ? `, but for ${typed.join(", ")}` : ""}`,
  );
  notes.assume("Tables 7 and 8 are built in from one transcription: check the values against Appendix 7");
  if (sharings.length > 1)
    notes.assume(`Of the ${sharings.length} columns that fit, that with the largest contour applies`);
  if (column.caveat !== undefined) notes.assume(column.caveat);
  const edgesGHz = [-1, 1].map((side) => (options.frequency_mhz + (side * options.bandwidth_mhz) / 2) / 1000);
  const listed = sharings.flatMap((one) => one.column?.bandsGHz ?? []);
  if (!edgesGHz.every((edge) => listed.some(([lowest, highest]) => edge >= lowest && edge <= highest)))
    notes.assume("A part of the band lies outside the column's, and is given the same values");
}
