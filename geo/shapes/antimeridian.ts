import type { Position } from "geojson";
import { wrapLongitude } from "../position.js";
import { boxRing, type Ring, ringContains, samePosition, signedArea, snap, WORLD } from "./ring.js";

/** The same positions with no jump in longitude: each edge takes the short way, running past ±180° if need be. */
export function unwrap(line: readonly Position[]): Position[] {
  let turns = 0;
  return line.map((position, i) => {
    if (i > 0) turns -= Math.round((position[0] - line[i - 1][0]) / 360);
    return [snap(position[0] + 360 * turns), position[1]];
  });
}

/** A line in pieces within ±180°, broken wherever it meets that meridian. Each edge takes the short way. */
export function cutLine(line: readonly Position[], keepAlongMeridian = true): Position[][] {
  const pieces: Position[][] = [];
  let piece: Position[] = [];
  const add = (a: Position, b: Position): void => {
    if (samePosition(a, b) || (!keepAlongMeridian && onMeridian(a) && onMeridian(b))) return;
    if (piece.length === 0 || onMeridian(a)) pieces.push((piece = [a]));
    piece.push(b);
  };
  const wrapped = line.map((p) => (p[0] >= -180 && p[0] < 180 ? p : [snap(wrapLongitude(p[0])), p[1]]));
  for (let i = 1; i < line.length; i++) {
    const a = wrapped[i - 1];
    const b = wrapped[i];
    if (Math.abs(b[0] - a[0]) <= 180) {
      add(a, b);
      continue;
    }
    const side = 180 * Math.sign(a[0]);
    const lat = snap(a[1] + ((b[1] - a[1]) * (side - a[0])) / (b[0] + 2 * side - a[0]));
    add(a, [side, lat]);
    add([-side, lat], b);
  }
  return pieces;
}

const onMeridian = (position: Position): boolean => Math.abs(position[0]) === 180;

/**
 * One polygon on the globe as polygons on the map. Its rings must be simple, with the inside on their left.
 *
 * Cutting leaves chains that start and end on the map's frame. Following the frame anticlockwise from the end of
 * one chain to the next start keeps the inside on the left, and takes in a pole wherever the polygon holds one.
 */
export function cutPolygon(rings: readonly Ring[]): Ring[][] {
  const chains: Position[][] = [];
  const closed: Ring[] = [];
  for (const ring of rings) {
    const pieces = cutLine(ring, false);
    if (pieces.length > 1 && !onMeridian(pieces[0][0]))
      pieces[0] = [...(pieces.pop() ?? []), ...pieces[0].slice(1)];
    for (const piece of pieces) (onMeridian(piece[0]) ? chains : closed).push(piece);
  }
  const all = [...joinAlongFrame(chains).flatMap(splitAtTouches), ...closed];
  const areas = all.map(signedArea);
  const shells = all.filter((_, i) => areas[i] > 0).map((ring) => [ring]);
  const holes = all.filter((_, i) => areas[i] < 0);
  if (shells.length === 0 && holes.length > 0) shells.push([boxRing(WORLD)]);
  for (const hole of holes) {
    const probe = hole.find((position) => !onMeridian(position)) ?? hole[0];
    shells.find(([shell]) => shells.length === 1 || ringContains(shell, probe))?.push(hole);
  }
  return shells;
}

// The frame is measured anticlockwise from its south-east corner: 0–180 up the east side, 360–540 down the west.
const FRAME_LENGTH = 720;
const alongFrame = ([lon, lat]: Position): number => (lon > 0 ? 90 + lat : 450 - lat);
const CORNERS = boxRing(WORLD).slice(1);

interface FrameStop {
  readonly chain: number;
  readonly starts: boolean;
  readonly at: number;
  /** Orders chains that meet the frame at one point. */
  readonly slope: number;
}

function joinAlongFrame(chains: readonly Position[][]): Ring[] {
  const stop = (chain: number, starts: boolean, tip: Position, inner: Position): FrameStop => ({
    chain,
    starts,
    at: alongFrame(tip),
    slope: (inner[1] - tip[1]) / (tip[0] - inner[0]),
  });
  const stops = chains
    .flatMap((c, i) => [stop(i, true, c[0], c[1]), stop(i, false, c[c.length - 1], c[c.length - 2])])
    .sort((a, b) => a.at - b.at || a.slope - b.slope);
  const links = new Map<number, { next: number; corners: Position[] }>();
  stops.forEach((end, i) => {
    if (end.starts) return;
    let j = i + 1;
    while (!stops[j % stops.length].starts) j++;
    const start = stops[j % stops.length];
    const until = start.at + (j >= stops.length ? FRAME_LENGTH : 0);
    const corners = [0, FRAME_LENGTH].flatMap((lap) =>
      CORNERS.filter((corner) => alongFrame(corner) + lap > end.at && alongFrame(corner) + lap < until),
    );
    links.set(end.chain, { next: start.chain, corners });
  });
  const rings: Ring[] = [];
  for (const first of links.keys()) {
    const parts: Position[][] = [];
    for (let chain = first, link = links.get(chain); link; chain = link.next, link = links.get(chain)) {
      parts.push(chains[chain], link.corners);
      links.delete(chain);
    }
    const joined = ([] as Position[]).concat(...parts, [parts[0][0]]);
    rings.push(joined.filter((position, i) => i === 0 || !samePosition(position, joined[i - 1])));
  }
  return rings;
}

/** A hole that only touches the frame comes back as a loop of the outer ring; this sets it free. */
function splitAtTouches(ring: Ring): Ring[] {
  const loops: Ring[] = [];
  const path: Position[] = [];
  for (const position of ring) {
    const earlier = onMeridian(position) ? path.findIndex((other) => samePosition(other, position)) : -1;
    if (earlier >= 0) loops.push([...path.splice(earlier), position]);
    path.push(position);
  }
  return loops;
}
