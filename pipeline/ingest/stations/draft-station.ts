import { type LatLon, wrapAzimuth } from "../../../geo/position.js";
import type { PatternOfModel } from "../patterns/antenna-models.js";
import type { Values } from "./columns.js";
import { emissionBandwidthMHz } from "./emission.js";
import { type Draft, RowFault } from "./register.js";
import type { Remarks } from "./remarks.js";
import { KEPT_COLUMNS } from "./station-row.js";
import type { StationDefaults } from "./station-source.js";
import { DIPOLE_GAIN_DBI, squash, tidy } from "./units.js";

export interface DraftContext {
  readonly file: string;
  readonly defaults: StationDefaults;
  readonly assumptions: Remarks;
  readonly patternOfModel?: PatternOfModel;
}

/** One antenna's values as a station: what the row gives, then what follows from it, then the defaults. */
export function draftStation(id: string, at: LatLon, values: Values, context: DraftContext): Draft {
  const { file, defaults, assumptions } = context;
  const [frequencyMHz, bandwidthMHz] = bandOf(values);
  if (values.frequency_mhz === undefined && frequencyMHz !== undefined) {
    assumptions.add(`${file}: a range of frequencies is taken as one emission that fills it`, id);
  }
  const model = values.antenna_model || defaults.antenna_model;
  const derived: Values = {
    id,
    lat: at.lat,
    lon: at.lon,
    frequency_mhz: frequencyMHz,
    bandwidth_mhz: bandwidthMHz,
    eirp_dbw: values.role === "rx" ? values.eirp_dbw : eirpOf(values, id, context),
    azimuth_deg: values.azimuth_deg === undefined ? undefined : wrapAzimuth(values.azimuth_deg),
    elevation_deg:
      values.elevation_deg ?? (values.downtilt_deg === undefined ? undefined : -values.downtilt_deg),
    pattern:
      values.pattern || (model === undefined ? undefined : context.patternOfModel?.(model, frequencyMHz)),
    // Every other modulation is treated alike.
    modulation:
      values.modulation && /^(amtv|tvam|amvsb|vsbam)$/.test(squash(values.modulation)) ? "am-tv" : undefined,
  };

  const entries: [string, unknown][] = [];
  const fallbacks: Readonly<Record<string, unknown>> = defaults;
  for (const { column, key } of KEPT_COLUMNS) {
    let value: unknown = column in derived ? derived[column] : values[column];
    if (
      value === undefined &&
      fallbacks[column] !== undefined &&
      !(column === "eirp_dbw" && values.role === "rx") &&
      !(column === "height_m" && values.height_amsl_m !== undefined)
    ) {
      value = fallbacks[column];
      assumptions.add(`${file}: no ${column}, so taken as ${String(value)} from defaults`, id);
    }
    if (value === undefined || value === false || value === "") continue;
    // −0 becomes 0, which is how it would be written.
    entries.push([key, column === "synthetic" ? true : value === 0 ? 0 : value]);
  }
  // Built at once, since an object that gains this many keys one by one becomes a slow and bulky dictionary.
  return Object.fromEntries(entries) as unknown as Draft;
}

export function bandOf(values: Values): [frequencyMHz?: number, bandwidthMHz?: number] {
  const { frequency_mhz: centre, lower_frequency_mhz: lower, upper_frequency_mhz: upper, emission } = values;
  let bandwidthMHz = values.bandwidth_mhz;
  if (bandwidthMHz === undefined && emission !== undefined) {
    bandwidthMHz = emissionBandwidthMHz(emission);
    if (bandwidthMHz === undefined)
      throw new RowFault(`emission: "${emission}" gives no bandwidth, as 28M0D7W does`);
  }
  if (lower !== undefined && upper !== undefined && upper < lower) {
    throw new RowFault(`its upper frequency, ${upper} MHz, is below its lower one, ${lower} MHz`);
  }
  const spanMHz =
    lower === undefined || upper === undefined || upper === lower ? undefined : tidy(upper - lower);
  if (centre === undefined && lower !== undefined && upper !== undefined) {
    return [tidy((lower + upper) / 2), spanMHz ?? bandwidthMHz];
  }
  bandwidthMHz ??= spanMHz;
  if (centre !== undefined && bandwidthMHz !== undefined && bandwidthMHz > centre) {
    throw new RowFault(
      `its bandwidth, ${bandwidthMHz} MHz, is above its frequency: if it is in kHz, say so in the header`,
    );
  }
  return [centre, bandwidthMHz];
}

function eirpOf(
  values: Values,
  id: string,
  { file, defaults, assumptions }: DraftContext,
): number | undefined {
  if (values.eirp_dbw !== undefined) return values.eirp_dbw;
  if (values.erp_dbw !== undefined) {
    assumptions.add(`${file}: e.i.r.p. is the e.r.p. plus ${DIPOLE_GAIN_DBI} dB`);
    return tidy(values.erp_dbw + DIPOLE_GAIN_DBI);
  }
  const gainDbi = values.gain_dbi ?? defaults.gain_dbi;
  if (values.power_dbw === undefined || gainDbi === undefined) return undefined;
  const lossDb = values.feeder_loss_db ?? defaults.feeder_loss_db;
  const sum = `${file}: e.i.r.p. is the power plus the gain`;
  assumptions.add(lossDb === undefined ? `${sum}, with no feeder loss` : `${sum}, less the feeder loss`, id);
  return tidy(values.power_dbw + gainDbi - (lossDb ?? 0));
}
