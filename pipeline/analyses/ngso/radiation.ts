import type { Gap } from "../../../geo/gap.js";
import { bandBetween, bandEdgesMHz, mayOverlap } from "../../ingest/stations/band.js";
import {
  type EdgesMHz,
  highestAllowedPfd,
  type PfdLimit,
  type SpaceStation,
  unlimitedParts,
} from "../../itu/article21/pfd-limits.js";
import { maskEnvelope, maskInBandwidth, type PfdMask, pfdMask } from "../../itu/pfd-mask.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { limitDoubt } from "../common/pfd-compliance.js";
import { limitsAtStation } from "../common/stations/pfd-limits.js";
import type { StationWith } from "../common/stations/values.js";
import type { Constellation } from "./constellations.js";
import type { DownlinkMask } from "./mask.js";
import type { Options } from "./options.js";

export interface Downlinks {
  readonly options: Options;
  readonly mask?: DownlinkMask;
  readonly constellations: readonly Constellation[];
  /** For each system, how Table 21-4 sees it. Empty where the study's own table takes that one's place. */
  readonly spaceStations: readonly (readonly SpaceStation[])[];
}

/** One system in one receiver's channel. */
export interface Radiation {
  /** Article 21's, in the part of the channel that the satellites use. */
  readonly limits: readonly PfdLimit[];
  /** The most that those allow; absent unless they surely hold wherever the satellites use the channel. */
  readonly allowed?: PfdMask;
  /** What is simulated, in 1 MHz. `SILENT` where the system is taken not to transmit. */
  readonly pfd: PfdMask | Gap;
  /** That the system may radiate more. */
  readonly doubts: readonly Doubt[];
}

export const SILENT = pfdMask([[0, -400]]);

export const setsNone = (frequencyMHz: number): string =>
  `Article 21 sets no pfd limit at ${formatNumber(frequencyMHz, 3)} MHz`;

/** For each system: its own pfd, or else the study's mask, or else the most that Article 21 allows it. */
export async function radiationAt(
  station: StationWith<"frequencyMHz">,
  downlinks: Downlinks,
  context: PlanContext,
): Promise<Radiation[]> {
  const { options, mask, constellations, spaceStations } = downlinks;
  const { frequencyMHz, bandwidthMHz = 0 } = station;
  const { band_mhz: band } = options;
  const isUsed = (part: EdgesMHz): boolean => !band || mayOverlap(bandBetween(part), bandBetween(band));
  const channel = bandEdgesMHz({ frequencyMHz, bandwidthMHz });
  const all: Radiation[] = [];
  for (const [i, { ownPfd }] of constellations.entries()) {
    const byOrbit: PfdLimit[][] = [];
    for (const satellite of spaceStations[i]) {
      const found = await limitsAtStation(station, satellite, context, options.region);
      byOrbit.push(found.filter(({ bandMHz }) => isUsed(bandMHz)));
    }
    const limits = byOrbit.flat().sort((a, b) => a.bandMHz[0] - b.bandMHz[0]);
    const highest = limits.length > 0 ? maskEnvelope(byOrbit.map(highestAllowedPfd), Math.max) : undefined;
    const isPastEdge = band !== undefined && unlimitedParts(channel, limits).some(isUsed);
    const isLimited = !isPastEdge && limits.some(({ proviso }) => !proviso || proviso.on === "fleet");
    const given = ownPfd ?? mask?.pfd;
    const radiated = given
      ? { pfd: maskInBandwidth(given, 1), doubts: [] }
      : atTheLimit(frequencyMHz, { limits, highest, isPastEdge }, band !== undefined);
    all.push({ limits, allowed: isLimited ? highest : undefined, ...radiated });
  }
  return all;
}

interface ChannelLimits {
  readonly limits: readonly PfdLimit[];
  readonly highest?: PfdMask;
  /** The satellites use a part of the channel that none of the limits covers. */
  readonly isPastEdge: boolean;
}

/** With no `band_mhz`, a system at the limit transmits only where there is one. With it, there must be one. */
function atTheLimit(
  frequencyMHz: number,
  { limits, highest, isPastEdge }: ChannelLimits,
  hasBand: boolean,
): Pick<Radiation, "pfd" | "doubts"> {
  const lacking = (why: string): Pick<Radiation, "pfd" | "doubts"> => ({
    pfd: { kind: "missing-value", gap: why },
    doubts: [],
  });
  if (!highest)
    return hasBand
      ? lacking(`${setsNone(frequencyMHz)}: give each system's pfd, or a mask`)
      : { pfd: SILENT, doubts: [] };
  for (const { proviso } of limits) {
    if (proviso?.on === "bandwidth")
      return lacking(`Article 21's limit holds ${proviso.text}: give bandwidth_mhz`);
    if (proviso?.on === "service")
      return lacking(`Article 21's limit here holds ${proviso.text}: give band_mhz, or each system's pfd`);
  }
  // Where a row proves not to hold, a system with no band is silent. One that is too large for the row is not.
  const doubts = limits
    .filter(({ proviso }) => hasBand || proviso?.on === "fleet")
    .flatMap((limit) => limitDoubt(limit) ?? []);
  if (isPastEdge)
    doubts.push({
      kind: "uncertain-limit",
      bandMHz: limits[0].bandMHz,
      holds: "only in that part of the channel",
    });
  return { pfd: maskInBandwidth(highest, 1), doubts };
}
