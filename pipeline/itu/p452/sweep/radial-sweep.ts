import { checkRange, DomainError } from "../../domain.js";
import { curvature, effectiveRadiusKm } from "../climate.js";
import { checkClimate, geometryOf } from "../geometry.js";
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

  constructor(input: RadialInput) {
    const [least, greatest] = (this.deltaNRange = input.deltaNRange);
    checkLimit("deltaNRange[0]", least, P452_LIMITS.deltaN);
    checkRange("deltaNRange[1]", greatest, least, P452_LIMITS.deltaN[1]);
    this.survey = new RadialSurvey(input.profile, input, [
      curvature(effectiveRadiusKm(greatest)),
      curvature(effectiveRadiusKm(least)),
    ]);
  }

  /** The path that ends at this point: 3 or more, and never nearer than the one before. Points may be skipped. */
  geometryAt(index: number, climate: RadioClimate): PathGeometry {
    const { survey } = this;
    checkRange("index", index, Math.max(3, survey.end), survey.profile.distancesKm.length - 1);
    if (!Number.isInteger(index)) throw new DomainError(`index is ${index}; expected a whole number`);
    checkClimate(climate);
    checkLimit("deltaN", climate.deltaN, this.deltaNRange);
    survey.moveTo(index, curvature(effectiveRadiusKm(climate.deltaN)));
    checkLimit("the path's length in km", survey.distanceKm, P452_LIMITS.distanceKm);
    return geometryOf(survey, climate, survey.zones);
  }
}
