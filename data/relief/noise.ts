const SIZE = 256;

// A fixed sequence, so that the relief is the same on every machine.
let state = 452;
const VALUES = Float32Array.from({ length: SIZE * SIZE }, () => {
  state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
  return state / 2 ** 31 - 1;
});

/** Smooth, from −1 to 1, with features one unit across. */
export function noise(x: number, y: number): number {
  // Turned, so that the features do not line up with the posts.
  const across = 0.8 * x + 0.6 * y + 8192;
  const down = 0.8 * y - 0.6 * x + 8192;
  const column = across | 0;
  const row = down | 0;
  const u = ease(across - column);
  const [left, right] = [column % SIZE, (column + 1) % SIZE];
  const [top, bottom] = [(row % SIZE) * SIZE, ((row + 1) % SIZE) * SIZE];
  const upper = VALUES[top + left] + (VALUES[top + right] - VALUES[top + left]) * u;
  const lower = VALUES[bottom + left] + (VALUES[bottom + right] - VALUES[bottom + left]) * u;
  return upper + (lower - upper) * ease(down - row);
}

/** Octaves of noise, each half the size of the last. */
export function fractal(x: number, y: number, octaves: number): number {
  let sum = 0;
  for (let octave = 0, scale = 1, weight = 1; octave < octaves; octave++, scale *= 2.03, weight *= 0.55) {
    sum +=
      weight *
      (octave % 2 === 0 ? noise(x * scale + 17 * octave, y * scale) : noise(y * scale, x * scale - 31));
  }
  return sum;
}

function ease(t: number): number {
  return t * t * (3 - 2 * t);
}
