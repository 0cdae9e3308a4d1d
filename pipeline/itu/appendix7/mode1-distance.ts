import { checkRange } from "../domain.js";
import { MAX_DISTANCE_KM } from "./distance-limits.js";
import type { Mode1Model } from "./mode1.js";
import type { SiteHorizon } from "./shielding.js";
import { mostOpenPath, zoneLimitKm, zonePath, type ZoneRun } from "./zone-path.js";

export interface CoordinationDistance {
  readonly distanceKm: number;
  /** The search reached its greatest distance, and the loss there still falls short. */
  readonly truncated: boolean;
}

/** What a station sees on one azimuth. */
export interface Bearing {
  readonly runs: readonly ZoneRun[];
  readonly horizon: SiteHorizon;
}

/** Appendix 7, mode 1: the first d = dmin + k km at which the loss suffices, and at most dmax. */
export function mode1Distance(
  model: Mode1Model,
  { runs, horizon }: Bearing,
  requiredLossDb: number,
): CoordinationDistance {
  checkRange("requiredLossDb", requiredLossDb, -1000, 1000);
  const limitKm = zoneLimitKm(runs);
  for (let k = 0; ; k++) {
    const next = zonePath(runs, model.minDistanceKm + k, "station");
    const lastKm = Math.min(next.maxDistanceKm, limitKm);
    const last = next.distanceKm >= lastKm;
    const path = last ? zonePath(runs, lastKm, "station") : next;
    const suffices = model.loss(path, horizon).lossDb >= requiredLossDb;
    if (suffices || last) return { distanceKm: path.distanceKm, truncated: !suffices };
  }
}

/** A d = dmin + k km from which the loss suffices whatever the zones, so that they need not be traced further. */
export function mode1ReachKm(model: Mode1Model, horizon: SiteHorizon, requiredLossDb: number): number {
  let [short, enough] = [-1, Math.ceil(MAX_DISTANCE_KM.C - model.minDistanceKm)];
  while (enough - short > 1) {
    const k = (short + enough) >> 1;
    if (model.loss(mostOpenPath(model.minDistanceKm + k), horizon).lossDb >= requiredLossDb) enough = k;
    else short = k;
  }
  return model.minDistanceKm + enough;
}
