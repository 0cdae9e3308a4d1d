import { type Gap, gapIn } from "../../../geo/gap.js";
import { bandBetween, bandEdgesMHz, mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import {
  type EdgesMHz,
  highestAllowedPfd,
  type Orbit,
  type PfdLimit,
  unlimitedParts,
} from "../../itu/article21/pfd-limits.js";
import { namedPfdMask, type PfdMaskName } from "../../itu/named-pfd-masks.js";
import { maskEnvelope, type PfdMask } from "../../itu/pfd-mask.js";
import type { PlanContext } from "../analysis.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { clear, type Judgement, notAssessed } from "../common/findings.js";
import { tableMask } from "../common/options/pfd-table.js";
import { limitsAtStation } from "../common/stations/pfd-limits.js";
import { lacks } from "../common/stations/values.js";
import type { Options } from "./options.js";

/** What the satellites radiate in one receiver's channel. */
export interface Emission {
  /** None for a kind of orbit that is taken to be silent there. */
  readonly pfds: Partial<Record<Orbit, PfdMask>>;
  /** It follows "each at". */
  readonly source: string;
  /** Why they may radiate more, so that the receiver cannot be cleared. */
  readonly ifClear?: Gap;
  /** Why they may be silent, so that it cannot be said to exceed. */
  readonly ifExceeds?: Gap;
  readonly doubt?: Doubt;
}

export const isInBand = (station: Partial<Station>, { band_mhz: edges }: Options): boolean =>
  !edges || mayOverlap(station, bandBetween(edges));

export const studyMask = (mask: NonNullable<Options["mask"]>): PfdMask =>
  typeof mask === "string" ? namedPfdMask(mask) : tableMask(mask);

/** Where no band of a named mask holds the frequency, or Article 21 may set no limit at the place. */
export function maskDoubt(mask: PfdMaskName, frequencyMHz: number, holdsHere = true): Doubt | undefined {
  const frequencyGHz = frequencyMHz / 1000;
  const isOwn = namedPfdMask(mask).bandsGHz.some(
    ([low, high]) => frequencyGHz >= low && frequencyGHz <= high,
  );
  return isOwn && holdsHere ? undefined : { kind: "mask-band", mask, frequencyMHz };
}

/** The rows of Table 21-4 in the part of a receiver's channel that the satellites use, bar that for radars. */
export async function limitsAt(
  station: Station & { readonly frequencyMHz: number },
  orbit: Orbit,
  options: Options,
  context: PlanContext,
): Promise<PfdLimit[]> {
  const limits = await limitsAtStation(station, { orbit, satellites: 1 }, context, options.region);
  return limits.filter(
    ({ proviso, bandMHz }) => proviso?.on !== "service" && isInBand(bandBetween(bandMHz), options),
  );
}

/** A judgement where there is no emission to study. */
export async function emissionAt(
  station: Station,
  orbits: readonly Orbit[],
  options: Options,
  context: PlanContext,
): Promise<Emission | Judgement> {
  const { pfd, mask, band_mhz: band } = options;
  const { frequencyMHz, bandwidthMHz } = station;
  if (!isInBand(station, options)) return clear("outside the satellite's band");
  if (frequencyMHz === undefined) return notAssessed(lacks(station, "frequency_mhz"));
  const forAll = (one: PfdMask): Emission["pfds"] => Object.fromEntries(orbits.map((orbit) => [orbit, one]));
  if (pfd) return { pfds: forAll(tableMask(pfd)), source: "the study's pfd" };

  // One that is under the limit at low angles may still reach it higher up.
  const overDb = Math.max(options.pfd_over_limit_db, 0);
  const raised = (limit: PfdMask): PfdMask => ({
    ...limit,
    pfdsDbwM2: limit.pfdsDbwM2.map((db) => db + overDb),
  });
  const over = overDb > 0 ? `${overDb} dB over ` : "";
  const centre = { ...station, frequencyMHz };
  if (mask) {
    const emission = { pfds: forAll(raised(studyMask(mask))), source: `${over}the study's mask` };
    if (typeof mask !== "string") return emission;
    const limits = await Promise.all(orbits.map((orbit) => limitsAt(centre, orbit, options, context)));
    const holdsHere = limits.every((some) => some.some(({ proviso }) => !proviso));
    return { ...emission, doubt: maskDoubt(mask, frequencyMHz, holdsHere) };
  }

  const pfds: Emission["pfds"] = {};
  const used = band && usedPart(frequencyMHz, bandwidthMHz, band);
  let [isLimited, isInChannel] = [true, false];
  const geostationary = await limitsAt(centre, "gso", options, context);
  for (const orbit of orbits) {
    // Recommends 3 keeps the geostationary limit, so one that is no longer geostationary gets the higher of the two.
    const lists = [
      ...(orbit === "gso" ? [] : [await limitsAt(centre, orbit, options, context)]),
      geostationary,
    ];
    const allowed = lists.filter((limits) => limits.length > 0).map(highestAllowedPfd);
    if (allowed.length > 0) pfds[orbit] = raised(maskEnvelope(allowed, Math.max));
    const certain = lists[0].filter(({ proviso }) => !proviso);
    isLimited &&= !used || (certain.length > 0 && unlimitedParts(used, certain).length === 0);
    isInChannel ||= lists.flat().some(({ proviso }) => proviso?.on !== "bandwidth");
  }
  const none = `Article 21 sets no pfd limit at ${frequencyMHz} MHz`;
  if (Object.keys(pfds).length === 0)
    return band
      ? notAssessed({ kind: "missing-value", gap: `${none}, where the satellites transmit; give pfd` })
      : clear(`${none}, so no satellite is taken to transmit there`);
  const partly =
    "Article 21 may not limit the pfd in all of this channel, where the satellites transmit; give pfd";
  return {
    pfds,
    source: `${over}Article 21's pfd limit`,
    ifClear: isLimited ? undefined : { kind: "missing-value", gap: partly },
    ifExceeds: isInChannel
      ? undefined
      : gapIn(`${none}, but a wide channel would exceed`, lacks(station, "bandwidth_mhz")),
  };
}

function usedPart(frequencyMHz: number, bandwidthMHz: number | undefined, band: EdgesMHz): EdgesMHz {
  const [lowest, highest] = bandEdgesMHz({ frequencyMHz, bandwidthMHz: bandwidthMHz ?? 0 });
  return [Math.max(lowest, band[0]), Math.min(highest, band[1])];
}

export const isEmission = (found: Emission | Judgement): found is Emission => !("status" in found);
