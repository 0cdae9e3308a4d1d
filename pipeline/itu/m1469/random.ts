/**
 * A stream of 32-bit random numbers (the "small fast counting" generator, sfc32), named by a list of keys.
 * It uses integer arithmetic alone, so the same keys give the same numbers on every machine.
 */
export class RandomStream {
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 1);
  private readonly one = new Int32Array(1);

  constructor(...keys: readonly (string | number)[]) {
    const name = JSON.stringify(keys);
    const discarded = new Int32Array(16);
    for (let i = 0; i < name.length; i++) {
      this.state[0] ^= name.charCodeAt(i);
      this.fill(discarded, 4);
    }
    this.fill(discarded, discarded.length);
  }

  fill(into: Int32Array, count: number): void {
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let counter = state[3];
    for (let i = 0; i < count; i++) {
      const next = (a + b + counter) | 0;
      counter = (counter + 1) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + next) | 0;
      into[i] = next;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
  }

  bits(): number {
    this.fill(this.one, 1);
    return this.one[0];
  }

  uniform(): number {
    return uniformOf(this.bits());
  }
}

/** Strictly between 0 and 1. */
export const uniformOf = (bits: number): number => ((bits >>> 0) + 0.5) * (1 / 4_294_967_296);
