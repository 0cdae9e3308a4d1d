/** Marching squares. d3-contour cannot tell the edge of the data, and places its holes in quadratic time. */

/** Values with a frame of NaN round them, so that every ring closes. */
export interface Field {
  readonly width: number;
  readonly height: number;
  readonly values: Float32Array;
}

/** A ring as the pairs of neighbouring nodes that it passes between: the one at or above the level, then the other. */
export type Gates = number[];

/** Whether a value belongs to the area. NaN never does. */
const reaches = (value: number, level: number): boolean => value >= level;

/** The count stops once it is past `most`. */
export function countGates({ width, values }: Field, level: number, most: number): number {
  let gates = 0;
  for (let node = width + 1; node < values.length && gates <= most; node++) {
    const inside = reaches(values[node], level);
    if (inside !== reaches(values[node - 1], level)) gates++;
    if (inside !== reaches(values[node - width], level)) gates++;
  }
  return gates;
}

/**
 * Polygons, each its outer ring and then its holes, with the area on the left. Nodes that meet at a corner are
 * joined. A scan from the north-west meets an outer ring on entering the area and a hole on leaving it; the
 * hole belongs to the polygon that the scan last entered.
 */
export function tracePolygons({ width, values }: Field, level: number): Gates[][] {
  const polygons: Gates[][] = [];
  // For the gate west of each node, the number of its polygon, from 1.
  const owners = new Int32Array(values.length);
  // East, north, west, south: each a left turn from the one before.
  const moves = [1, -width, -1, width];

  const follow = (startInner: number, startSide: number, owner: number): Gates => {
    const gates: Gates = [];
    let [inner, side] = [startInner, startSide];
    do {
      const outer = inner + moves[side];
      gates.push(inner, outer);
      if (side % 2 === 0) owners[Math.max(inner, outer)] = owner;
      const ahead = moves[(side + 1) % 4];
      if (reaches(values[outer + ahead], level)) {
        inner = outer + ahead;
        side = (side + 3) % 4;
      } else if (reaches(values[inner + ahead], level)) inner += ahead;
      else side = (side + 1) % 4;
    } while (inner !== startInner || side !== startSide);
    return gates;
  };

  let [inside, current] = [false, 0];
  for (let node = 1; node < values.length; node++) {
    if (reaches(values[node], level) === inside) continue;
    inside = !inside;
    if (owners[node] !== 0) current = owners[node];
    else if (inside) current = polygons.push([follow(node, 2, polygons.length + 1)]);
    else polygons[current - 1].push(follow(node - 1, 0, current));
  }
  return polygons;
}
