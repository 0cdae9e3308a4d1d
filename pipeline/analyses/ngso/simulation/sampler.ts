import type { ReceiveBeam } from "./beam.js";
import { RESOLVING_SAMPLES } from "./model.js";
import { samplesNeeded, SIGHTING, type VisibleSatellites } from "./visible.js";

const { strength: STRENGTH, reach: REACH, moveRad: MOVE_RAD, path: PATH, size: SIZE } = SIGHTING;

/** The aggregate I/N of one beam over the steps of a sky, as ratios. A step has one sample, or several. */
export class Sampler {
  readonly levels: Float64Array;
  /** For each step, where its samples start in `levels` and how many they are. */
  readonly firsts: Int32Array;
  readonly counts: Int32Array;
  /** The most samples that any step needed, even past the number of its ticks. */
  mostNeeded = 0;
  private used = 0;
  private readonly moving: Int32Array;
  private readonly sighting = new Float64Array(SIZE);

  constructor(
    private readonly sky: VisibleSatellites,
    readonly ticksPerStep: number,
    satellites: number,
  ) {
    const mostSteps = sky.starts.length - 1;
    // Room to sample each step a second time.
    this.levels = new Float64Array(2 * mostSteps * ticksPerStep);
    this.firsts = new Int32Array(mostSteps);
    this.counts = new Int32Array(mostSteps);
    this.moving = new Int32Array(satellites);
  }

  /** Samples every step. Satellites near the beam are followed within the step; the rest are held at its middle. */
  sample(beam: ReceiveBeam, beamwidthRad: number): void {
    const { sightings, starts, steps } = this.sky;
    const { moving } = this;
    this.used = 0;
    this.mostNeeded = 0;
    for (let step = 0; step < steps; step++) {
      let held = 0;
      let movingCount = 0;
      let needed = 1;
      for (let at = starts[step], end = starts[step + 1]; at < end; at += SIZE) {
        const x = sightings[at];
        const y = sightings[at + 1];
        const z = sightings[at + 2];
        const versine = beam.versine(x, y, z);
        if (versine >= sightings[at + REACH]) {
          held += sightings[at + STRENGTH] * beam.gain(x, y, z, versine);
        } else {
          // The chord is shorter than the angle, which errs towards more samples.
          const chord = Math.sqrt(2 * Math.max(versine, 0));
          needed = Math.max(needed, samplesNeeded(sightings[at + MOVE_RAD], chord, beamwidthRad));
          moving[movingCount++] = sightings[at + PATH];
        }
      }
      if (movingCount === 0) {
        this.firsts[step] = this.used;
        this.counts[step] = 1;
        this.levels[this.used++] = held;
      } else {
        this.mostNeeded = Math.max(this.mostNeeded, needed);
        this.follow(beam, step, Math.min(Math.ceil(needed), this.ticksPerStep), movingCount, held);
      }
    }
  }

  /** Samples one step again, with every satellite followed at every tick. */
  sampleEveryTick(beam: ReceiveBeam, step: number): void {
    const { sightings, starts } = this.sky;
    let count = 0;
    for (let at = starts[step]; at < starts[step + 1]; at += SIZE) {
      this.moving[count++] = sightings[at + PATH];
    }
    this.follow(beam, step, this.ticksPerStep, count, 0);
  }

  /** The tick of its step at which one of `count` samples starts. */
  startTick(sample: number, count: number): number {
    return Math.floor((sample * this.ticksPerStep) / count);
  }

  private follow(beam: ReceiveBeam, step: number, count: number, movingCount: number, held: number): void {
    const { sky, sighting, moving } = this;
    this.firsts[step] = this.used;
    this.counts[step] = count;
    for (let sample = 0; sample < count; sample++) {
      const middleTick = (this.startTick(sample, count) + this.startTick(sample + 1, count)) / 2;
      const t = (step + middleTick / this.ticksPerStep) / sky.steps;
      let level = held;
      for (let i = 0; i < movingCount; i++) {
        sky.sight(moving[i], t, sighting, 0);
        const x = sighting[0];
        const y = sighting[1];
        const z = sighting[2];
        level += sighting[STRENGTH] * beam.gain(x, y, z, beam.versine(x, y, z));
      }
      this.levels[this.used++] = level;
    }
  }
}

/**
 * Sees to it that a beam's ten highest samples are each one tick long, by sampling again every step that could hold
 * one. That resolves the rarest percentages even where no satellite comes near the beam.
 */
export class PeakRefiner {
  /** Rising. */
  private highest = new Array<number>(RESOLVING_SAMPLES).fill(0);

  reset(): void {
    this.highest.fill(0);
  }

  refine(sampler: Sampler, beam: ReceiveBeam, steps: number): void {
    const samplesOf = (step: number): Float64Array =>
      sampler.levels.subarray(sampler.firsts[step], sampler.firsts[step] + sampler.counts[step]);
    const candidates: { step: number; peak: number }[] = [];
    for (let step = 0; step < steps; step++) {
      let peak = 0;
      for (let i = 0; i < sampler.counts[step]; i++)
        peak = Math.max(peak, sampler.levels[sampler.firsts[step] + i]);
      if (peak > this.highest[0]) candidates.push({ step, peak });
    }
    for (const { step, peak } of candidates.sort((a, b) => b.peak - a.peak)) {
      if (peak <= this.highest[0]) return;
      sampler.sampleEveryTick(beam, step);
      this.highest = [...this.highest, ...samplesOf(step)].sort((a, b) => a - b).slice(-RESOLVING_SAMPLES);
    }
  }
}
