import { bandBetween } from "../../ingest/stations/band.js";
import {
  type EdgesMHz,
  PFD_RULE,
  type PfdLimit,
  pfdLimits,
  type Place,
  type SpaceStation,
  unlimitedParts,
} from "../../itu/article21/pfd-limits.js";
import type { PfdMask } from "../../itu/pfd-mask.js";
import { REGIONS } from "../../itu/regions.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { RunContext } from "../analysis.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { clear, notAssessed } from "../common/findings.js";
import { complianceWith, excessDb, judgePfd } from "../common/pfd-compliance.js";
import { withMissedSatellites } from "./fleet.js";
import type { Scope } from "./plan.js";

/** A system's own pfd against one limit. */
export interface Compliance {
  readonly finding: Finding;
  readonly pfd: PfdMask;
  readonly limit?: PfdMask;
}

/** Article 21's limits on one system, and the frequencies at which it has none. */
interface Coverage {
  readonly limits: readonly PfdLimit[];
  readonly unlimitedMHz: readonly number[];
}

/**
 * Each system that gives its own pfd is judged against the study's mask, and against Table 21-4 unless that says the
 * same as a named mask, or the study's own table stands in for it.
 */
export function judgeCompliance(scope: Scope, { doubts }: RunContext): Compliance[] {
  const { options, constellations, mask, spaceStations } = scope;
  const isBandKnown = options.band_mhz !== undefined || scope.radiation.size > 0;
  return constellations.flatMap(({ name: subject, ownPfd: pfd }, system): Compliance[] => {
    if (!pfd) return [];
    const { limits, unlimitedMHz } = coverage(scope, system);
    const rule = complianceWith(pfd, limits);
    const byRule = rule
      ? doubts.weigh(rule.judgement, [...rule.doubts, ...countDoubts(pfd, limits, spaceStations[system])])
      : isBandKnown
        ? clear("Article 21 sets no pfd limit in the satellites' band")
        : notAssessed({ kind: "missing-value", gap: "the limit depends on the band: give band_mhz" });
    const underRule = { pfd, limit: rule?.limit, finding: { subject, counterpart: PFD_RULE, ...byRule } };
    if (!mask) return [underRule];

    const passed = limits
      .filter((limit) => excessDb(pfd, limit) > 0)
      .map(({ bandMHz }) => bandBetween(bandMHz).frequencyMHz);
    const ofMask = [...passed, ...unlimitedMHz].map((frequencyMHz): Doubt => ({
      kind: "mask-band",
      mask: mask.name,
      frequencyMHz,
    }));
    const judgement = doubts.weigh(judgePfd(pfd, mask.pfd), mask.ownBandsMHz ? ofMask : []);
    const underMask = { pfd, limit: mask.pfd, finding: { subject, counterpart: mask.name, ...judgement } };
    const differs = limits.some((limit) => excessDb(limit, mask.pfd) > 0 || excessDb(mask.pfd, limit) > 0);
    return isBandKnown && differs ? [underMask, underRule] : [underMask];
  });
}

/** X and Y rest on counts of satellites, and a higher count would lower the limit. */
function countDoubts(pfd: PfdMask, limits: readonly PfdLimit[], stations: readonly SpaceStation[]): Doubt[] {
  const lowered = limits
    .flatMap(({ bandMHz }) => stations.flatMap((one) => pfdLimits(bandMHz, withMissedSatellites(one))))
    .find((limit) => !limit.proviso && excessDb(pfd, limit) > 0);
  const holds = "only if no more satellites are ever in view, or in a hemisphere, than were counted";
  return lowered ? [{ kind: "uncertain-limit", bandMHz: lowered.bandMHz, holds }] : [];
}

/** Over `band_mhz`, anywhere in the study's Region; or else in the receivers' channels; or else in a named mask's band. */
function coverage({ options, mask, radiation, spaceStations }: Scope, system: number): Coverage {
  if (!options.band_mhz && radiation.size > 0) {
    const channels = [...radiation].map(([{ frequencyMHz }, all]) => ({ frequencyMHz, ...all[system] }));
    return {
      limits: channels.flatMap(({ limits }) => limits),
      unlimitedMHz: channels.flatMap(({ limits, frequencyMHz }) =>
        limits.length > 0 ? [] : Number(frequencyMHz),
      ),
    };
  }
  const bands: readonly EdgesMHz[] = options.band_mhz ? [options.band_mhz] : (mask?.ownBandsMHz ?? []);
  const places = (options.region ? [options.region] : REGIONS).map((region): Place => ({ region }));
  const parts = bands.flatMap((band) =>
    spaceStations[system].map((satellite) => ({ band, limits: pfdLimits(band, satellite, places) })),
  );
  return {
    limits: parts.flatMap(({ limits }) => limits),
    unlimitedMHz: parts.flatMap(({ band, limits }) =>
      unlimitedParts(band, limits).map((part) => bandBetween(part).frequencyMHz),
    ),
  };
}
