import { checkRange, DomainError } from "../../domain.js";
import { curvature, effectiveRadiusKm } from "../climate.js";
import { blankGeometry, describePath, setClimate } from "../geometry.js";
import { checkLimit, P452_LIMITS } from "../limits.js";
import type { AntennaHeights, PathGeometry, RadioClimate, TerrainProfile } from "../types.js";
import { RadialSurvey } from "./radial-survey.js";

export interface RadialInput extends AntennaHeights {
  /** From the transmitter outwards. */
  readonly profile: TerrainProfile;
  /** The least and greatest ΔN that `geometryAt` will be given. A narrow range is faster. */
  readonly deltaNRange: readonly [number, number];
}

/** `pathGeometry` for a receiver at each point of a profile in turn, at a cost that hardly grows with the distance. */
export class RadialSweep {
  private readonly survey: RadialSurvey;
  private readonly deltaNRange: readonly [number, number];
  private readonly path = blankGeometry();

  constructor(input: RadialInput) {
    const [least, greatest] = (this.deltaNRange = input.deltaNRange);
    checkLimit("deltaNRange[0]", least, P452_LIMITS.deltaN);
    checkRange("deltaNRange[1]", greatest, least, P452_LIMITS.deltaN[1]);
    this.survey = new RadialSurvey(input.profile, input, [
      curvature(effectiveRadiusKm(greatest)),
      curvature(effectiveRadiusKm(least)),
    ]);
  }

  /**
   * The path that ends at this point: 3 or more, and never nearer than the one before. Points may be skipped.
   * The next call overwrites the result.
   */
  geometryAt(index: number, climate: RadioClimate): PathGeometry {
    const { survey, path } = this;
    const first = Math.max(3, survey.end);
    const last = survey.profile.distancesKm.length - 1;
    if (!(Number.isInteger(index) && index >= first && index <= last)) {
      throw new DomainError(`index is ${index}; expected a whole number from ${first} to ${last}`);
    }
    setClimate(path, climate);
    checkLimit("deltaN", path.deltaN, this.deltaNRange);
    survey.bare.curvature = survey.median.curvature = curvature(path.effectiveRadiusKm);
    survey.moveTo(index);
    describePath(path, survey);
    return path;
  }
}
