import { course } from "../../../geo/geodesic.js";
import { MEAN_DEGREE_KM, RADIANS_PER_DEGREE, turnDeg } from "../../../geo/position.js";
import { siteOf } from "./identity.js";
import { AZIMUTH_TOLERANCE_DEG } from "./pointing.js";
import type { Reading } from "./reading.js";
import type { Draft } from "./register.js";
import type { Station } from "./station.js";

/** What rounding can leave between two records of one channel. */
export const SAME_FREQUENCY_MHZ = 0.01;
export const LONGEST_HOP_KM = 200;
// No point-to-point dish is this wide, so it marks a hub's antenna whatever its pattern is called.
const SECTOR_BEAMWIDTH_DEG = 30;
// Many registers write such words for every holder that they do not name.
const NOBODY = /^(private|confidential|withheld|various|other|none|tbd|0)$/i;

export const isSector = ({ pattern = "", beamwidthDeg = 0 }: Station): boolean =>
  pattern.startsWith("f1336") || beamwidthDeg >= SECTOR_BEAMWIDTH_DEG;

/** An antenna that is set up by pointing it at the other end. */
export const isDish = (row: Station): boolean =>
  !isSector(row) &&
  !row.viaRepeater &&
  row.pattern !== "isotropic" &&
  (row.stationClass ?? "fixed") === "fixed";

export const hasBeam = (row: Station): boolean => row.azimuthDeg !== undefined && isDish(row);

export const offBeamDeg = (row: Station, other: Station): number =>
  hasBeam(row) ? Math.abs(turnDeg(row.azimuthDeg ?? NaN, course(row, other).azimuthDeg)) : 0;

export const facesAway = (row: Station, other: Station): boolean =>
  offBeamDeg(row, other) > AZIMUTH_TOLERANCE_DEG;

/** Whether two rows look like the ends of a hop: dishes that face each other, and send and receive on one frequency. */
export function lookLikeHop(a: Station, b: Station): boolean {
  return (
    Math.abs(Number(a.frequencyMHz) - Number(b.frequencyMHz)) < SAME_FREQUENCY_MHZ &&
    !(a.role === b.role && (a.role === "tx" || a.role === "rx")) &&
    hasBeam(a) &&
    hasBeam(b) &&
    siteOf(a) !== siteOf(b) &&
    !facesAway(a, b) &&
    !facesAway(b, a) &&
    course(a, b).distanceKm <= LONGEST_HOP_KM
  );
}

/** An operator's or a licence's name in the form in which it is compared. Undefined for one that names nobody. */
export function ownerKey(name: string | undefined): string | undefined {
  return name === undefined || NOBODY.test(name) ? undefined : name.toLowerCase().replace(/\s+/g, " ");
}

/**
 * Gives a link id to the rows without one that look like a hop and belong to one operator or licence. A wrong pair
 * would hide the strongest interferer of all, so a row that faces two such sites is left alone.
 */
export function pairFacingRows(stations: readonly Draft[], { assumptions }: Reading): void {
  const groups = new Map<string, Draft[]>();
  for (const row of stations) {
    if (row.linkId !== undefined || row.frequencyMHz === undefined || !hasBeam(row)) continue;
    // Two countries may well use one licence number.
    const owners = [ownerKey(row.operator), ownerKey(row.licence)?.concat(" ", row.administration ?? "")];
    for (const [kind, owner] of owners.entries()) {
      if (owner === undefined) continue;
      const key = `${kind} ${Math.round(row.frequencyMHz / SAME_FREQUENCY_MHZ)} ${owner}`;
      groups
        .set(key, groups.get(key) ?? [])
        .get(key)
        ?.push(row);
    }
  }
  const faced = new Map<Draft, Draft[]>();
  for (const [a, b] of [...groups.values()].flatMap((rows) => [...facingPairs(rows)])) {
    faced.set(a, [...(faced.get(a) ?? []), b]).set(b, [...(faced.get(b) ?? []), a]);
  }
  const isSure = (row: Draft): boolean => new Set(faced.get(row)?.map(siteOf)).size === 1;
  for (const row of stations) {
    const far = faced.get(row);
    if (!far || !isSure(row) || !far.every(isSure)) continue;
    const known = [row, ...far].find(({ linkId }) => linkId !== undefined)?.linkId;
    const linkId = known ?? `${row.id}~${far[0].id}`;
    for (const end of [row, ...far]) end.linkId = linkId;
    if (known === undefined) assumptions.add(PAIRED, linkId, "hops");
  }
}

const PAIRED =
  "Rows with no link_id are taken as a hop where they face each other on one frequency and have one operator or licence";

/** Most pairs are ruled out on the map's plane, which is far quicker than on the ellipsoid. */
function* facingPairs(rows: Draft[]): Generator<[Draft, Draft]> {
  rows.sort((a, b) => a.lat - b.lat);
  for (const [i, a] of rows.entries()) {
    const azimuth = Number(a.azimuthDeg) * RADIANS_PER_DEGREE;
    const [sine, cosine, shrink] = [
      Math.sin(azimuth),
      Math.cos(azimuth),
      Math.cos(a.lat * RADIANS_PER_DEGREE),
    ];
    for (
      let j = i + 1;
      j < rows.length && (rows[j].lat - a.lat) * MEAN_DEGREE_KM < 1.01 * LONGEST_HOP_KM;
      j++
    ) {
      const [east, north] = [turnDeg(a.lon, rows[j].lon) * shrink, rows[j].lat - a.lat];
      const isAhead = Math.abs(east * cosine - north * sine) < 0.3 * (east * sine + north * cosine);
      if (isAhead && lookLikeHop(a, rows[j])) yield [a, rows[j]];
    }
  }
}
