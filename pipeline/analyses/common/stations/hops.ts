import { type Gap, isGap } from "../../../../geo/gap.js";
import { course } from "../../../../geo/geodesic.js";
import type { Ground } from "../../../../geo/ground.js";
import { mayOverlap } from "../../../ingest/stations/band.js";
import {
  facesAway,
  hasBeam,
  isDish,
  offBeamDeg,
  SAME_FREQUENCY_MHZ,
} from "../../../ingest/stations/facing.js";
import { siteOf } from "../../../ingest/stations/identity.js";
import { aimsBetween } from "../../../ingest/stations/pointing.js";
import type { Station } from "../../../ingest/stations/station.js";
import { suspect, type Unexamined } from "../../../ingest/stations/unexamined.js";
import { groupBy } from "../batches.js";
import { lacks, receives, transmits } from "./values.js";

/** The register's rows, paired into hops. */
export interface Hops {
  /** The register in its own order. A row of a hop has its `farSite`, and points there unless it says otherwise. */
  readonly stations: readonly Station[];
  /** The rows whose pointing or link_id is in doubt. */
  readonly suspects: readonly Unexamined[];
  /** The transmitter that this receiver listens to. */
  wantedTransmitter(receiver: Station): Station | Gap;
}

// More than a compass bearing would be out by.
const STRANGER_DEG = 20;
// Beyond this, one id is a label for a network, and pairing its rows would take too long.
const MOST_ROWS_A_LINK = 2000;

/** Whether the transmitter is an end of the receiver's own hop, and so is no interferer. */
export function isOwnHop(transmitter: Partial<Station>, receiver: Partial<Station>): boolean {
  if (receiver.linkId === undefined || transmitter.linkId !== receiver.linkId) return false;
  const [from, to] = [transmitter, receiver].map(({ lat = NaN, lon = NaN }) => siteOf({ lat, lon }));
  return from === receiver.farSite || (from === to && transmitter.farSite === receiver.farSite);
}

/**
 * A `link_id` joins two sites. Where one id is borne by more, or by two owners, each row's far end is told by its
 * owner, its band and its pointing; a row whose far end cannot be told has no hop.
 */
export async function pairHops(register: readonly Station[], ground: Ground): Promise<Hops> {
  const linkOf = (rows: readonly Station[]): Map<string | undefined, Station[]> =>
    groupBy(
      rows.filter(({ linkId }) => linkId !== undefined),
      ({ linkId }) => linkId,
    );
  const suspects: Unexamined[] = [];
  const paired = new Map<Station, Station>();
  for (const rows of linkOf(register).values()) {
    const hasTwoSites = new Set(rows.map(siteOf)).size === 2;
    for (const row of rows.length <= MOST_ROWS_A_LINK ? rows : []) {
      const far = farEnd(row, rows, hasTwoSites);
      if (!far) continue;
      const station = await aimAt(row, far, ground, suspects);
      paired.set(row, station);
      // Two strangers that happen to share an id would hide each other.
      const isUnproven = haveTwoOwners(row, far) && !hasBeam(row) && !hasBeam(far);
      if (isUnproven || offBeamDeg(row, far) > STRANGER_DEG)
        suspects.push({ ...suspect(row, "link-id", { linkId: undefined }), onlyHop: !station.aimed });
    }
  }
  const stations = register.map((row) => paired.get(row) ?? row);
  const links = linkOf(stations);

  const wantedTransmitter = (receiver: Station): Station | Gap => {
    const { id, linkId, frequencyMHz } = receiver;
    if (linkId === undefined) return lacks(receiver, "link_id");
    if (frequencyMHz === undefined) return lacks(receiver, "frequency_mhz");
    const offsetMHz = (row: Station): number => Math.abs((row.frequencyMHz ?? Infinity) - frequencyMHz);
    const candidates = (links.get(linkId) ?? []).filter((row) => {
      const halfWidthMHz = (receiver.bandwidthMHz ?? row.bandwidthMHz ?? 0) / 2;
      return (
        transmits(row) &&
        offsetMHz(row) < Math.max(halfWidthMHz, SAME_FREQUENCY_MHZ) &&
        siteOf(row) === receiver.farSite
      );
    });
    const gap = `link ${linkId} has no transmitter on ${frequencyMHz} MHz at the far end from ${id}`;
    return candidates.sort((a, b) => offsetMHz(a) - offsetMHz(b)).at(0) ?? { kind: "missing-value", gap };
  };
  return { stations, suspects, wantedTransmitter };
}

function farEnd(row: Station, link: readonly Station[], hasTwoSites: boolean): Station | undefined {
  const site = siteOf(row);
  const others = link.filter((other) => siteOf(other) !== site);
  const partners = others.filter(
    (other) =>
      ((receives(row) && transmits(other)) || (transmits(row) && receives(other))) && mayOverlap(row, other),
  );
  const mayFace = (other: Station): boolean => !facesAway(row, other) && !facesAway(other, row);
  if (hasTwoSites) {
    // A hop may cross a border, so two owners are strangers only if their antennas say so too.
    return [...partners, ...others].find((other) => !haveTwoOwners(row, other) || mayFace(other));
  }
  const facing = partners.filter(mayFace);
  const own = facing.filter((other) => !haveTwoOwners(row, other));
  // Without a beam to go by, only a single candidate will do.
  if (!hasBeam(row) && new Set(own.map(siteOf)).size > 1) return undefined;
  const distanceKm = (other: Station): number => course(row, other).distanceKm;
  return own.reduce<Station | undefined>((a, b) => (a && distanceKm(a) <= distanceKm(b) ? a : b), undefined);
}

const haveTwoOwners = (a: Station, b: Station): boolean =>
  (["administration", "operator"] as const).some(
    (key) => a[key] !== undefined && b[key] !== undefined && a[key].toLowerCase() !== b[key].toLowerCase(),
  );

/** A key that follows a spread gives each station a hidden class of its own, which slows every loop over them. */
const changed = (row: Station, values: Partial<Station>): Station =>
  Object.fromEntries([...Object.entries(row), ...Object.entries(values)]) as unknown as Station;

async function aimAt(row: Station, far: Station, ground: Ground, suspects: Unexamined[]): Promise<Station> {
  const station = changed(row, { farSite: siteOf(far) });
  // With no gain there is no pattern to point, and the full e.i.r.p. all round can still be judged.
  if (!isDish(row) || (row.gainDbi === undefined && !row.patternTable)) return station;
  const isMisaimed = facesAway(row, far);
  if (!isMisaimed && row.azimuthDeg !== undefined && row.elevationDeg !== undefined) return station;

  const [nearM, farM] = [await ground.heightAt(row), await ground.heightAt(far)];
  const isKnown = !isGap(nearM) && !isGap(farM);
  const [{ azimuthDeg, elevationDeg }] = aimsBetween(row, far, isKnown ? farM - nearM : 0);
  if (isMisaimed) {
    suspects.push(
      suspect(station, "azimuth", { azimuthDeg, elevationDeg: row.elevationDeg ?? elevationDeg }),
    );
    return station;
  }
  const aimed = [
    ...(row.azimuthDeg === undefined ? (["azimuth_deg"] as const) : []),
    ...(row.elevationDeg === undefined && elevationDeg !== undefined ? (["elevation_deg"] as const) : []),
  ];
  const pointed = changed(station, {
    azimuthDeg: row.azimuthDeg ?? azimuthDeg,
    elevationDeg: row.elevationDeg ?? elevationDeg,
    ...(aimed.length > 0 && { aimed }),
  });
  if (row.elevationDeg === undefined && !isKnown) suspects.push(suspect(pointed, "elevation", {}));
  return pointed;
}
