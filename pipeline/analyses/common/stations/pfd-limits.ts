import type { LatLon } from "../../../../geo/position.js";
import { bandEdgesMHz, possibleBand } from "../../../ingest/stations/band.js";
import { type PfdLimit, pfdLimits, type SpaceStation } from "../../../itu/article21/pfd-limits.js";
import type { Region } from "../../../itu/regions.js";
import type { PlanContext } from "../../analysis.js";
import { placesOf } from "../territories/places.js";

interface Receiving extends LatLon {
  readonly frequencyMHz: number;
  readonly bandwidthMHz?: number;
  readonly administration?: string;
}

// Of a channel with no width, only the centre is certain.
const CENTRE_MHZ = 0.001;

/**
 * Article 21's limits on a satellite in a station's channel, at the station's site. The list is plain data, so a task
 * can take it. Empty, it means that Article 21 sets none there; a limit with a `proviso` may or may not hold. The
 * borders are read only for the few bands whose limit depends on the Region or the country.
 * @example
 * const limits = await limitsAtStation(station, { orbit: "gso" }, context, options.region);
 * if (limits.length === 0) return clear(`Article 21 sets no pfd limit at ${station.frequencyMHz} MHz`);
 * const pfd = highestAllowedPfd(limits);
 */
export async function limitsAtStation(
  station: Receiving,
  satellite: SpaceStation,
  context: Pick<PlanContext, "territories">,
  region?: Region,
): Promise<PfdLimit[]> {
  const limitsIn = async (bandwidthMHz: number): Promise<PfdLimit[]> => {
    const band = bandEdgesMHz({ frequencyMHz: station.frequencyMHz, bandwidthMHz });
    const anywhere = pfdLimits(band, satellite);
    if (!anywhere.some(({ proviso }) => proviso?.on === "place")) return anywhere;
    return pfdLimits(band, satellite, placesOf(station, await context.territories(), region));
  };
  const limits = await limitsIn(Math.max(station.bandwidthMHz ?? 0, CENTRE_MHZ));
  if (limits.length > 0 || station.bandwidthMHz !== undefined) return limits;
  const nearby = await limitsIn(possibleBand(station).bandwidthMHz);
  return nearby.map((limit) => ({
    ...limit,
    proviso: { on: "bandwidth", text: `only if the channel reaches into ${limit.bandMHz.join("–")} MHz` },
  }));
}
