import { bandBetween } from "../../ingest/stations/band.js";
import { PFD_RULE, type PfdLimit, pfdLimits } from "../../itu/article21/pfd-limits.js";
import { maskInBandwidth, maskPfdDbwM2, type PfdMask } from "../../itu/pfd-mask.js";
import { AGREEMENT_ELEVATION_DEG } from "../../itu/sf1008/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import { atMost, clear, joinReasons, type Judgement, notAssessed, worstFirst } from "../common/findings.js";
import { tableMask } from "../common/options/pfd-table.js";
import { complianceWith, judgePfd } from "../common/pfd-compliance.js";
import { receives } from "../common/stations/values.js";
import { limitsAt, maskDoubt, studyMask } from "./emission.js";
import { orbitsOf } from "./fleet.js";
import type { Scope } from "./plan.js";

/** Recommends 3: the satellites' own pfd against Article 21. */
export interface OwnPfd {
  /** Absent where the study takes them to be at the limit. */
  readonly finding?: Finding;
  /** Under 5° of elevation, for recommends 2.2. */
  readonly overLimitDb: number;
}

export async function judgeOwnPfd(scope: Scope, context: PlanContext): Promise<OwnPfd> {
  const { pfd, pfd_over_limit_db: statedDb, mask } = scope.options;
  const own = pfd && tableMask(pfd);
  const limits = own && !mask ? await limitsInBand(scope, context) : [];
  const judgements = own ? [judgeTable(own, limits, scope, context)] : [];
  if (statedDb !== 0)
    judgements.push({
      ...atMost(statedDb, 0, "dB"),
      reason: "the pfd under 5° relative to the limit, as the study gives it",
    });
  const worst = judgements.sort(worstFirst).at(0);
  const members = scope.fleet.groups.at(0)?.members ?? [];
  const subject = members.length === 1 ? members[0].satellite.name : "all";
  const masks = mask ? [studyMask(mask)] : limits;
  const foundDb = own && masks.length > 0 ? Math.max(...masks.map((limit) => lowExcessDb(own, limit))) : 0;
  return { finding: worst && { subject, counterpart: PFD_RULE, ...worst }, overLimitDb: statedDb || foundDb };
}

/** With no `band_mhz`, the satellites transmit in the channel of every receiver. */
async function limitsInBand({ options, fleet }: Scope, context: PlanContext): Promise<PfdLimit[]> {
  const { band_mhz: band, region } = options;
  const limits: PfdLimit[] = [];
  for (const orbit of orbitsOf(fleet)) {
    if (band) limits.push(...pfdLimits(band, { orbit, satellites: 1 }, region && [{ region }]));
    else
      for (const { frequencyMHz, ...station } of context.stations.filter(receives))
        if (frequencyMHz !== undefined)
          limits.push(...(await limitsAt({ ...station, frequencyMHz }, orbit, options, context)));
  }
  return limits.filter(({ proviso }) => proviso?.on !== "service");
}

function judgeTable(
  own: PfdMask,
  limits: readonly PfdLimit[],
  { options }: Scope,
  context: PlanContext,
): Judgement {
  const { mask, band_mhz: band } = options;
  const receivers = context.stations.filter(receives).flatMap(({ frequencyMHz }) => frequencyMHz ?? []);
  const at = ({ arrival_deg: deg }: Judgement): string =>
    `the study's pfd at ${formatNumber(Number(deg))}° of arrival`;
  if (mask) {
    const judgement = judgePfd(own, studyMask(mask));
    const frequencies = band ? [...band, bandBetween(band).frequencyMHz] : receivers;
    const doubts = typeof mask === "string" ? frequencies.map((mhz) => maskDoubt(mask, mhz)) : [];
    return context.doubts.weigh({ ...judgement, reason: `${at(judgement)}, against its mask` }, doubts);
  }
  const { judgement, doubts = [] } = complianceWith(own, limits) ?? {};
  if (judgement)
    return context.doubts.weigh(
      { ...judgement, reason: joinReasons(at(judgement), judgement.reason) },
      doubts,
    );
  if (band) return clear(`Article 21 sets no pfd limit at ${band.join("–")} MHz`);
  return receivers.length > 0
    ? clear("Article 21 sets no pfd limit in the receivers' channels")
    : notAssessed({
        kind: "missing-value",
        gap: "the limit on the study's pfd depends on its band; give band_mhz",
      });
}

function lowExcessDb(own: PfdMask, limit: PfdMask): number {
  const alike = maskInBandwidth(own, limit.referenceBandwidthMHz);
  const corners = [0, AGREEMENT_ELEVATION_DEG, ...own.anglesDeg, ...limit.anglesDeg];
  const excesses = corners
    .filter((deg) => deg <= AGREEMENT_ELEVATION_DEG)
    .map((deg) => maskPfdDbwM2(alike, deg) - maskPfdDbwM2(limit, deg));
  return Number(Math.max(...excesses).toFixed(6));
}
