import { withHeightAboveGround } from "./antenna-height.js";
import type { Values } from "./columns.js";
import { type DraftContext, draftStation } from "./draft-station.js";
import type { End } from "./header.js";
import type { Locate, Located } from "./locate.js";
import { type Aim, aimAtEachOther, AZIMUTH_TOLERANCE_DEG, type Mast, missesAim } from "./pointing.js";
import type { Reading } from "./reading.js";
import type { Draft } from "./register.js";

/** A row's values: those of no end in particular, and those of each end that its headers name. */
export type RowValues = { readonly shared: Values } & Partial<Record<End, Values>>;

export interface RowContext extends DraftContext {
  readonly locate: Locate;
  readonly reading: Reading;
  /** The file has a column for the transmitted frequency and one for the received. */
  readonly hasTwoFrequencies: boolean;
}

const NO_POWER: Values = { eirp_dbw: undefined, erp_dbw: undefined, power_dbw: undefined };

function draftLocated(id: string, at: Located, values: Values, context: RowContext): Draft {
  const draft = draftStation(id, at, values, context);
  if (at.misplacements) context.reading.misplacements.set(draft, at.misplacements);
  return draft;
}

/** A row with one position: one station, or two where it transmits and receives on different frequencies. */
export async function antennaStations(
  { shared, tx, rx }: RowValues,
  id: string,
  context: RowContext,
): Promise<Draft[]> {
  const all = tx || rx ? { ...rx, ...shared, ...tx } : shared;
  const at = context.locate(all, id);
  const draft = async (name: string, values: Values): Promise<Draft> =>
    draftLocated(name, at, await withHeightAboveGround(values, at, name, context.reading), context);
  const [txMHz, rxMHz] = [tx?.frequency_mhz ?? shared.frequency_mhz, rx?.frequency_mhz];
  const receiver = (): Values => ({ ...tx, ...shared, ...rx, ...NO_POWER, role: "rx" });
  if (txMHz !== undefined && rxMHz !== undefined && txMHz !== rxMHz) {
    const both = [await draft(`${id}/tx`, { ...all, role: "tx" }), await draft(`${id}/rx`, receiver())];
    return both.filter(({ role }) => (all.role ?? "both") === "both" || role === all.role);
  }
  if (context.hasTwoFrequencies && all.role === undefined && txMHz !== rxMHz) {
    if (txMHz !== undefined) return [await draft(id, { ...all, role: "tx" })];
    // A row with a power transmits, though it does not say where.
    const hasPower = (all.eirp_dbw ?? all.erp_dbw ?? all.power_dbw) !== undefined;
    const sender = hasPower
      ? [await draft(`${id}/tx`, { ...all, frequency_mhz: undefined, role: "tx" })]
      : [];
    return [...sender, await draft(id, receiver())];
  }
  return [await draft(id, all)];
}

/** A row with two positions: a transmitter and a receiver for each direction that the link works in. */
export async function linkStations(
  row: RowValues,
  ends: readonly [End, End],
  id: string,
  context: RowContext,
): Promise<Draft[]> {
  const { file, defaults, reading } = context;
  // One azimuth or elevation angle in a link's row is the first end's.
  const pointing: Values = { azimuth_deg: undefined, elevation_deg: undefined, downtilt_deg: undefined };
  const sides: Values[] = [];
  const masts: (Mast & Located)[] = [];
  for (const given of [
    { ...row.shared, ...row[ends[0]] },
    { ...row.shared, ...pointing, ...row[ends[1]] },
  ]) {
    const at = context.locate(given, id);
    const values = await withHeightAboveGround(given, at, id, reading);
    const heightM = values.height_m ?? (values.height_amsl_m === undefined ? defaults.height_m : undefined);
    sides.push(values);
    masts.push({ ...at, heightM, groundM: values.ground_elevation_m });
  }
  const aims = await aimAtEachOther(masts[0], masts[1], id, reading);
  if (sides.some(({ azimuth_deg: given }, i) => given !== undefined && missesAim(given, aims[i]))) {
    reading.warnings.add(
      `${file}: an azimuth is kept although it is over ${AZIMUTH_TOLERANCE_DEG}° off the link's far end`,
      id,
      "links",
    );
  }

  const station = (side: number, suffix: string, values: Values): Draft => {
    const endId = row[ends[side]]?.id ?? `${id}/${ends[side]}`;

    const whole = {
      ...sides[side],
      ...aimed(sides[side], aims[side]),
      link_id: row.shared.link_id ?? id,
      ...values,
    };
    const draft = draftLocated(endId + suffix, masts[side], whole, context);
    const isFiled = (sides[side].elevation_deg ?? sides[side].downtilt_deg) !== undefined;
    if (aims[side].isGuess && !isFiled) reading.suspect(draft, "elevation");
    return draft;
  };
  const hop = (from: number, suffixes: readonly string[]): Draft[] => {
    const signal = signalOf(sides[from], sides[1 - from]);
    return [
      station(from, suffixes[0], { ...signal, role: "tx" }),
      station(1 - from, suffixes[1], {
        ...signal,
        ...ownBandwidth(row[ends[1 - from]], suffixes),
        ...NO_POWER,
        role: "rx",
      }),
    ];
  };

  const [nearMHz, farMHz] = sides.map((values) => values.frequency_mhz);
  if (nearMHz !== undefined && farMHz !== undefined && nearMHz !== farMHz) {
    context.assumptions.add(`${file}: where a link has two frequencies, each end transmits on its own`);
    return [...hop(0, ["/tx", "/rx"]), ...hop(1, ["/tx", "/rx"])];
  }
  if (ends[0] === "tx") return hop(0, ["", ""]);
  context.assumptions.add(
    `${file}: where a link has one frequency, both its ends transmit and receive on it`,
  );
  return [0, 1].map((side) => station(side, "", { ...signalOf(sides[side], sides[1 - side]), role: "both" }));
}

function aimed(values: Values, aim: Aim): Values {
  const derivedDeg = values.downtilt_deg === undefined ? aim.elevationDeg : undefined;
  return {
    azimuth_deg: values.azimuth_deg ?? aim.azimuthDeg,
    elevation_deg: values.elevation_deg ?? derivedDeg,
  };
}

const SIGNAL = [
  "frequency_mhz",
  "lower_frequency_mhz",
  "upper_frequency_mhz",
  "bandwidth_mhz",
  "emission",
  "polarization",
  "modulation",
] as const;

/** What both ends of a hop share, though a register gives it for only one. */
function signalOf(sender: Values, other: Values): Values {
  return Object.fromEntries(SIGNAL.map((column) => [column, sender[column] ?? other[column]]));
}

/** On a one-way link, rx_bandwidth is the receiver's own. On a two-way link it is that of the other direction. */
function ownBandwidth(receiver: Values | undefined, suffixes: readonly string[]): Values {
  return suffixes[0] === "" && receiver?.bandwidth_mhz !== undefined
    ? { bandwidth_mhz: receiver.bandwidth_mhz }
    : {};
}
