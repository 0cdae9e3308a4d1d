import type { Beam } from "./beam.js";
import { RESOLVING_SAMPLES } from "./model.js";
import type { Sampler } from "./sampler.js";

/**
 * Sees to it that a beam's ten highest samples are each one tick long, by sampling again every step that could hold
 * one. That resolves the rarest percentages even where no satellite comes near the beam.
 */
export class Summit {
  /** Rising. */
  private highest = new Array<number>(RESOLVING_SAMPLES).fill(0);

  reset(): void {
    this.highest.fill(0);
  }

  refine(sampler: Sampler, beam: Beam, steps: number): void {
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
