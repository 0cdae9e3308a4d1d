const ROUNDS = 8;
const CUT = 0.14;
const LEVELS_PER_M = 4;
const LEVELS = 3000 * LEVELS_PER_M;

interface Drainage {
  /** Every node comes after the one that it drains to. */
  readonly order: Int32Array;
  readonly outlet: Int32Array;
}

/** Cuts branching valleys: each node is drawn towards the one below it, the more so the more water passes. */
export function erode(heightsM: Float32Array, width: number): void {
  for (let round = 0; round < ROUNDS; round++) {
    const { order, outlet } = drain(heightsM, width);
    const catchment = new Float32Array(heightsM.length).fill(1);
    for (let i = order.length - 1; i >= 0; i--) {
      if (outlet[order[i]] !== order[i]) catchment[outlet[order[i]]] += catchment[order[i]];
    }
    for (const node of order) {
      const pull = CUT * (Math.sqrt(catchment[node]) - 1);
      heightsM[node] = (heightsM[node] + pull * heightsM[outlet[node]]) / (1 + pull);
    }
    soften(heightsM, width);
  }
}

/** Floods the land from its edges, lowest first, so that every hollow finds a way out. */
function drain(heightsM: Float32Array, width: number): Drainage {
  const count = heightsM.length;
  const order = new Int32Array(count);
  const outlet = new Int32Array(count).fill(-1);
  const waiting = Array.from({ length: LEVELS }, (): number[] => []);
  const reach = (node: number, from: number, level: number): void => {
    outlet[node] = from;
    waiting[Math.max(level, Math.floor(heightsM[node] * LEVELS_PER_M))].push(node);
  };
  for (let node = 0; node < count; node++) {
    if (node < width || node >= count - width || (node + 1) % width < 2) reach(node, node, 0);
  }
  const steps = [-width, -1, 1, width, -width - 1, -width + 1, width - 1, width + 1];
  let done = 0;
  waiting.forEach((nodes, level) => {
    while (nodes.length > 0) {
      // Taken in a scrambled order, so that rivers wind across level ground.
      const at = (Math.imul(done, 0x9e3779b1) >>> 8) % nodes.length;
      const node = nodes[at];
      nodes[at] = nodes[nodes.length - 1];
      nodes.pop();
      order[done++] = node;
      for (const step of steps) {
        if (node + step >= 0 && node + step < count && outlet[node + step] < 0)
          reach(node + step, node, level);
      }
    }
  });
  takeSteepest(heightsM, outlet, order, steps);
  return { order, outlet };
}

/** The flood favours the diagonals. Water goes down the steepest slope, give or take. */
function takeSteepest(heightsM: Float32Array, outlet: Int32Array, order: Int32Array, steps: number[]): void {
  const drained = new Uint8Array(order.length);
  for (const node of order) {
    drained[node] = 1;
    if (outlet[node] === node) continue;
    for (let i = 0, steepest = 0; i < steps.length; i++) {
      const chance = 1 + (Math.imul(node ^ (node >> 7), 0x85ebca6b + 0x1234567 * i) >>> 24) / 256;
      const slope = (heightsM[node] - heightsM[node + steps[i]]) * chance * (i < 4 ? 1 : Math.SQRT1_2);
      if (!drained[node + steps[i]] || slope <= steepest) continue;
      steepest = slope;
      outlet[node] = node + steps[i];
    }
  }
}

function soften(heightsM: Float32Array, width: number): void {
  const before = heightsM.slice();
  for (let node = width; node < heightsM.length - width; node++) {
    if ((node + 1) % width < 2) continue;
    const around = before[node - 1] + before[node + 1] + before[node - width] + before[node + width];
    heightsM[node] = 0.6 * before[node] + 0.1 * around;
  }
}
