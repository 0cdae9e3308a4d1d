import { course } from "../../../geo/geodesic.js";
import { turnDeg } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import { transmits } from "./station-values.js";

export interface Hops {
  /** The transmitter that this receiver listens to, or the reason why the register has none. */
  wantedTransmitter(receiver: Station): Station | string;
  /** The other rows of the station's link that stand at another site. */
  farEnds(station: Station): Station[];
}

// Rows closer than about 10 m are on one mast.
const SAME_SITE_DEG = 1e-4;

// What rounding can leave between two records of one channel, where neither has a bandwidth.
const SAME_FREQUENCY_MHZ = 0.01;

export function sameLink(a: Station, b: Station): boolean {
  return a.linkId !== undefined && a.linkId === b.linkId;
}

/** Indexes the register by link id, once. */
export function indexHops(register: readonly Station[]): Hops {
  const links = new Map<string, Station[]>();
  for (const station of register) {
    if (station.linkId === undefined) continue;
    const rows = links.get(station.linkId);
    if (rows) rows.push(station);
    else links.set(station.linkId, [station]);
  }

  const farEnds = (station: Station): Station[] => {
    const rows = station.linkId === undefined ? undefined : links.get(station.linkId);
    return rows?.filter((row) => !sameSite(row, station)) ?? [];
  };

  const wantedTransmitter = (receiver: Station): Station | string => {
    const { id, linkId, frequencyMHz } = receiver;
    if (linkId === undefined) return `${id} has no link_id`;
    if (frequencyMHz === undefined) return `${id} has no frequency_mhz`;
    const offsetMHz = (row: Station): number => Math.abs((row.frequencyMHz ?? Infinity) - frequencyMHz);
    const candidates = farEnds(receiver).filter((row) => {
      const halfWidthMHz = (receiver.bandwidthMHz ?? row.bandwidthMHz ?? 0) / 2;
      return transmits(row) && offsetMHz(row) < Math.max(halfWidthMHz, SAME_FREQUENCY_MHZ);
    });
    candidates.sort(
      (a, b) => offsetMHz(a) - offsetMHz(b) || offBeamDeg(receiver, a) - offBeamDeg(receiver, b),
    );
    return (
      candidates.at(0) ?? `link ${linkId} has no transmitter on ${frequencyMHz} MHz at the far end from ${id}`
    );
  };

  return { wantedTransmitter, farEnds };
}

function sameSite(a: Station, b: Station): boolean {
  return Math.abs(a.lat - b.lat) < SAME_SITE_DEG && Math.abs(a.lon - b.lon) < SAME_SITE_DEG;
}

function offBeamDeg(receiver: Station, other: Station): number {
  if (receiver.azimuthDeg === undefined) return 0;
  return Math.abs(turnDeg(receiver.azimuthDeg, course(receiver, other).azimuthDeg));
}
