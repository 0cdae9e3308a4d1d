import type { Values } from "../columns.js";
import { type DraftContext, draftStation } from "../draft-station.js";
import { type Aim, aimAtEachOther, AZIMUTH_TOLERANCE_DEG, missesAim } from "../pointing.js";
import type { Reading } from "../reading.js";
import { type Draft, RowFault } from "../register.js";
import { isInBand, isInBox, isNearBox, leaveOut } from "../selection.js";
import type { StationList } from "../station-source.js";
import type { Channel } from "./channels.js";
import type { LicenceIndex, PathEnd } from "./licence-index.js";
import type { UlsRecord } from "./licences.js";
import { AN, numberAt, ownText, PA, SG, textAt } from "./records.js";

export interface PathStations {
  /** Each frequency's transmitter and receiver. */
  readonly stations: Draft[];
  /** The end that has no fixed position, and so is not among them. */
  readonly lacking?: "tx" | "rx";
}

const POLARIZATIONS: Readonly<Record<string, string>> = {
  H: "H",
  V: "V",
  C: "C",
  L: "C",
  R: "C",
  LHC: "C",
  RHC: "C",
};
const NEIGHBOURS: Readonly<Record<string, string>> = { C: "CA", M: "MX" };

/** A path as stations, named after `name`, its call sign and number. Throws a `RowFault` where it gives none. */
export async function pathStations(
  path: UlsRecord,
  name: string,
  index: LicenceIndex,
  list: StationList,
  reading: Reading,
): Promise<PathStations> {
  if (path.isMalformed) throw new RowFault("the record has a field too many or too few");
  if (textAt(path, PA.status) === "T") throw new RowFault("the path is terminated");
  const segments = index.segmentsOf(path);
  const last = segments.length > 1 ? segments.at(-1) : undefined;
  const tx = index.end(path, PA.txLocation, "transmit");
  const rx = index.end(last ?? path, PA.rxLocation, "receive");
  const all = index.channels(path);
  if (all.length === 0) throw new RowFault("it has no frequency in force");
  const channels = all.filter(
    (channel) => isInBand(channel, list) && (isInBox(tx, list) || isInBox(rx, list)),
  );
  const isNear = isNearBox(tx, list, reading) || isNearBox(rx, list, reading);
  if (channels.length === 0 && !isNear) return { stations: [] };

  const roles = fixedRoles(tx, rx, textAt(path, PA.type));
  let aims: (Aim | undefined)[] = [];
  if (last) {
    const [first, final] = [
      index.end(segments[0], SG.rxLocation, "receive"),
      index.end(last, SG.txLocation, "transmit"),
    ];
    aims = [
      (await aimAtEachOther(tx, first, name, reading))[0],
      (await aimAtEachOther(final, rx, name, reading))[1],
    ];
  } else if (roles.length === 2) aims = await aimAtEachOther(tx, rx, name, reading);
  const isPassive = !!last || textAt(path, PA.isPassive) === "Y";
  if (channels.length > 0) remarkOnPath({ name, tx, rx, aim: aims[0], channels, isPassive }, reading);

  const polarization = tx.antenna && POLARIZATIONS[textAt(tx.antenna, AN.polarization)];
  const shared: Values = {
    polarization,
    operator: index.operator,
    licence: name.split("/")[0],
    station_class: "fixed",
  };
  const ends = {
    tx: { ...shared, ...antennaValues(tx, aims[0]), administration: "US" },
    rx: {
      ...shared,
      ...antennaValues(rx, aims[1]),
      administration: NEIGHBOURS[textAt(path, PA.country)[0]] ?? "US",
    },
  };
  const context: DraftContext = {
    file: "ULS",
    defaults: list.defaults ?? {},
    assumptions: reading.assumptions,
    patternOfModel: reading.patternOfModel,
  };
  const stationsOf = ({ frequencyMHz, bandwidthMHz, eirpDbw }: Channel): Draft[] => {
    const hop: Values = {
      link_id: `${name}/${frequencyMHz}`,
      frequency_mhz: frequencyMHz,
      bandwidth_mhz: bandwidthMHz,
    };
    return roles.map((role) => {
      const { lat, lon } = role === "tx" ? tx : rx;
      const values = { role, eirp_dbw: role === "tx" ? eirpDbw : undefined, ...hop, ...ends[role] };
      const station = draftStation(`${hop.link_id}/${role}`, { lat, lon }, values, context);
      if (isPassive) station.viaRepeater = true;
      if (aims[role === "tx" ? 0 : 1]?.isGuess) reading.suspect(station, "elevation");
      return station;
    });
  };
  const dropped = isNear ? all.filter((channel) => !channels.includes(channel)) : [];
  for (const station of dropped.flatMap(stationsOf)) leaveOut(station, list, reading);
  const lacking = channels.length === 0 || roles.length === 2 ? undefined : roles[0] === "tx" ? "rx" : "tx";
  return { stations: channels.flatMap(stationsOf), lacking };
}

/** The ends that are where the licence says. A master's remotes and mobiles are filed at the centre of their area. */
function fixedRoles(tx: PathEnd, rx: PathEnd, type: string): ("tx" | "rx")[] {
  const isOnePlace = tx.lat === rx.lat && tx.lon === rx.lon;
  const txIsFixed = !tx.roams && (!isOnePlace || /^master/i.test(type));
  const rxIsFixed = !rx.roams && (!isOnePlace || /master$/i.test(type));
  if (txIsFixed && rxIsFixed && !isOnePlace) return ["tx", "rx"];
  if (txIsFixed || rxIsFixed) return [txIsFixed ? "tx" : "rx"];
  throw new RowFault(
    tx.roams || rx.roams
      ? "it is mobile or temporary, with no fixed position"
      : "both its ends are filed at one place",
  );
}

function antennaValues({ antenna, heightM, groundM, name }: PathEnd, aim: Aim | undefined): Values {
  const beamwidthDeg = antenna && numberAt(antenna, AN.beamwidth);
  // With no far end to aim at, or with an omnidirectional antenna, no azimuth gives full gain all round.
  const isWide = (beamwidthDeg ?? 0) >= 180;
  const pointing = isWide ? undefined : aim;
  return {
    beamwidth_deg: isWide ? Math.min(Number(beamwidthDeg), 360) : undefined,
    height_m: heightM,
    ground_elevation_m: groundM,
    site: name,
    antenna_model: antenna && ownText(textAt(antenna, AN.model)),
    gain_dbi: antenna && numberAt(antenna, AN.gain, "gain_dbi"),
    feeder_loss_db: antenna && numberAt(antenna, AN.lineLoss, "feeder_loss_db"),
    azimuth_deg: pointing?.azimuthDeg,
    elevation_deg: pointing?.elevationDeg,
  };
}

interface PathFacts {
  readonly name: string;
  readonly tx: PathEnd;
  readonly rx: PathEnd;
  readonly aim?: Aim;
  readonly channels: readonly Channel[];
  readonly isPassive: boolean;
}

function remarkOnPath(
  { name, tx, rx, aim, channels, isPassive }: PathFacts,
  { assumptions, warnings }: Reading,
): void {
  const assume = (applies: boolean, text: string): void =>
    applies ? assumptions.add(`ULS: ${text}`, name, "paths") : undefined;
  const warn = (applies: boolean, text: string): void =>
    applies ? warnings.add(`ULS: ${text}`, name, "paths") : undefined;
  const filedDeg = (tx.antenna && numberAt(tx.antenna, AN.azimuth)) ?? Infinity;
  assume(
    channels.some(({ isMerged }) => isMerged),
    "a frequency licensed at several powers or bandwidths has the highest and the widest",
  );
  assume(
    channels.some(({ isBand }) => isBand),
    "a licensed band is taken as one emission that fills it",
  );
  assume(
    channels.some(({ isPending }) => isPending),
    "a frequency whose termination is pending is kept",
  );
  assume(
    !!rx.antenna && Number(textAt(rx.antenna, AN.diversityHeightM)) > 0,
    "a diversity antenna is not assessed, only the main one",
  );
  warn(
    aim !== undefined && filedDeg < 360 && missesAim(filedDeg, aim),
    `the filed azimuth is over ${AZIMUTH_TOLERANCE_DEG}° from the one between the sites, which is used`,
  );
  assume(
    isPassive,
    "a path runs over passive repeaters. What they scatter is not assessed, and its wanted signal cannot be predicted",
  );
}
