import fs from "node:fs";
import { createRequire } from "node:module";
import type { Position } from "geojson";
import type { GeometryCollection, GeometryObject, Topology, Transform } from "topojson-specification";
import type { Bounds } from "../../../geo/position.js";
import { cutPolygon } from "../../../geo/shapes/antimeridian.js";
import { boundsOfLines, orientPolygon, type Ring, snap } from "../../../geo/shapes/ring.js";

export type NaturalEarthScale = "10m" | "50m" | "110m";

/** A polygon as the numbers of its arcs; ~n is arc n backwards. Its coordinates are worked out only when needed. */
export interface AtlasPolygon {
  readonly arcs: number[][];
  /** All longitudes where the polygon crosses 180°. */
  readonly bounds: Bounds;
}

type Head = { objects: Record<string, GeometryCollection<{ name: string }>>; transform: Transform };

const [MINUS, COMMA, OPEN, CLOSE, ZERO] = [..."-,[]0"].map((character) => character.charCodeAt(0));

/**
 * One of world-atlas's files: Natural Earth as TopoJSON on the sphere. Every run loads one, and JSON.parse would
 * spend most of that time on half a million small arrays, so the arcs are scanned straight into a typed array.
 */
export class Atlas {
  readonly objects: Head["objects"];
  private readonly transform: Transform;
  /** x, y of every point, in whole steps; arc n runs from `starts[n]` to `starts[n + 1]`. */
  private readonly steps: Int32Array;
  private readonly starts = [0];
  /** Of each arc, in steps. */
  private readonly boxes: Bounds[] = [];

  constructor(name: `${"land" | "countries"}-${NaturalEarthScale}`) {
    const bytes = fs.readFileSync(createRequire(import.meta.url).resolve(`world-atlas/${name}.json`));
    const from = bytes.indexOf('}},"arcs":[') + '}},"arcs":['.length;
    const to = bytes.lastIndexOf('],"bbox"');
    const head = JSON.parse(bytes.toString("utf8", 0, from) + bytes.toString("utf8", to)) as Head;
    this.objects = head.objects;
    this.transform = head.transform;
    this.steps = scanArcs(bytes.subarray(from, to), this.starts, this.boxes);
  }

  polygonsOf(object: GeometryObject): AtlasPolygon[] {
    const polygons =
      object.type === "Polygon" ? [object.arcs] : object.type === "MultiPolygon" ? object.arcs : [];
    return polygons.map((arcs) => {
      const [west, south, east, north] = boundsOfLines(arcs.flat().map((arc) => this.corners(arc)));
      const bounds: Bounds =
        east - west > 350 ? [-180, north < -60 ? -90 : south, 180, north] : [west, south, east, north];
      return { arcs, bounds };
    });
  }

  /** The polygon on the map: none where rounding has left it no area, several where it crosses 180°. */
  planar({ arcs, bounds }: AtlasPolygon): Ring[][] {
    // The atlas keeps the inside on the right.
    const rings = arcs.map((numbers) => this.ring(numbers).reverse());
    if (bounds[2] - bounds[0] === 360) return cutPolygon(rings);
    return [orientPolygon(rings)].filter((polygon) => polygon.length > 0);
  }

  /** A topology for topojson-client that holds just these polygons' arcs. */
  topologyOf(polygons: readonly AtlasPolygon[]): Topology {
    const arcs: Position[][] = [];
    for (const arc of polygons.flatMap((polygon) => polygon.arcs.flat()))
      arcs[forwards(arc)] = this.ring([forwards(arc)]);
    return { type: "Topology", objects: {}, arcs };
  }

  private ring(arcs: readonly number[]): Position[] {
    const { steps, starts } = this;
    const ring: Position[] = [];
    let last = -1;
    for (const arc of arcs) {
      const [start, end] = [starts[forwards(arc)], starts[forwards(arc) + 1]];
      for (let offset = 0; offset < end - start; offset += 2) {
        const at = arc < 0 ? end - 2 - offset : start + offset;
        if (last < 0 || steps[at] !== steps[last] || steps[at + 1] !== steps[last + 1])
          ring.push(this.position(steps[at], steps[at + 1]));
        last = at;
      }
    }
    return ring;
  }

  private corners(arc: number): Position[] {
    const [west, south, east, north] = this.boxes[forwards(arc)];
    return [this.position(west, south), this.position(east, north)];
  }

  private position(x: number, y: number): Position {
    const { scale, translate } = this.transform;
    return [snap(x * scale[0] + translate[0]), snap(y * scale[1] + translate[1])];
  }
}

const forwards = (arc: number): number => (arc < 0 ? ~arc : arc);

/** Text such as `[[5,7],[-1,0]],[[…]]`, in which each point after an arc's first is a change from the one before. */
function scanArcs(text: Uint8Array, starts: number[], boxes: Bounds[]): Int32Array {
  const steps = new Int32Array(text.length >> 1);
  let [count, start, depth, value, sign] = [0, 0, 0, 0, 1];
  const empty = [2 ** 30, 2 ** 30, 0, 0];
  const box = Int32Array.from(empty);
  for (let i = 0; i < text.length; i++) {
    const byte = text[i];
    if (byte === OPEN) depth++;
    else if (byte === MINUS) sign = -1;
    else if (byte !== COMMA && byte !== CLOSE) value = 10 * value + byte - ZERO;
    else {
      if (depth === 2) {
        steps[count] = sign * value + (count - start < 2 ? 0 : steps[count - 2]);
        const axis = count & 1;
        if (steps[count] < box[axis]) box[axis] = steps[count];
        if (steps[count] > box[axis + 2]) box[axis + 2] = steps[count];
        count++;
        value = 0;
        sign = 1;
      }
      if (byte === CLOSE && --depth === 0) {
        starts.push((start = count));
        boxes.push([box[0], box[1], box[2], box[3]]);
        box.set(empty);
      }
    }
  }
  return steps;
}
