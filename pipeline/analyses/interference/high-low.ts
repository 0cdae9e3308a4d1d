import { isDish } from "../../ingest/stations/facing.js";
import { siteOf } from "../../ingest/stations/identity.js";
import type { Station } from "../../ingest/stations/station.js";
import { groupBy } from "../common/batches.js";

// No channel plan's duplex spacing is a greater share of its frequency.
const WIDEST_DUPLEX_SHARE = 0.15;

/** For a hop whose other direction the register lacks: the bands that the usual plans all divide in the middle. */
// prettier-ignore
const HALVED_MHZ = [
  [5925, 6425], [10_700, 11_700], [12_750, 13_250], [17_700, 19_700], [24_500, 26_500], [31_800, 33_400],
  [37_000, 39_500], [71_000, 86_000],
];

/** A transmitter, with the frequency on which its site receives from the same far end. */
interface Duplex {
  readonly station: Station;
  readonly sentMHz: number;
  readonly receivedMHz: number;
}

/** The transmitters at sites that send in both halves of a band. Two are in one band where their duplex spans overlap. */
export function sendingHighAndLow(stations: readonly Station[]): Station[] {
  const dishes = stations.filter((station) => isDish(station) && station.frequencyMHz !== undefined);
  return [...groupBy(dishes, siteOf).values()].flatMap((site) => {
    const all = [...groupBy(site, ({ farSite }) => farSite).values()].flatMap(duplexesOf);
    const high = all.filter(({ sentMHz, receivedMHz }) => sentMHz > receivedMHz);
    const low = all.filter(({ sentMHz, receivedMHz }) => sentMHz < receivedMHz);
    const clashing = high.flatMap((a) =>
      low.flatMap((b) =>
        a.receivedMHz < b.receivedMHz && b.sentMHz < a.sentMHz ? [a.station, b.station] : [],
      ),
    );
    return [...new Set(clashing)];
  });
}

function duplexesOf(route: readonly Station[]): Duplex[] {
  const received = route.filter(({ role, farSite }) => role === "rx" && farSite !== undefined);
  return route
    .filter(({ role }) => role === "tx")
    .flatMap((station) => {
      const sentMHz = Number(station.frequencyMHz);
      const ofLink = received.filter(({ linkId }) => linkId === station.linkId);
      const [receivedMHz] = (ofLink.length > 0 ? ofLink : received)
        .map(({ frequencyMHz }) => Number(frequencyMHz))
        .sort((a, b) => Math.abs(a - sentMHz) - Math.abs(b - sentMHz));
      if (Math.abs(receivedMHz - sentMHz) < WIDEST_DUPLEX_SHARE * sentMHz)
        return { station, sentMHz, receivedMHz };
      return HALVED_MHZ.filter(([lowest, highest]) => sentMHz > lowest && sentMHz < highest).map(
        ([lowest, highest]) => ({
          station,
          sentMHz,
          receivedMHz: 2 * sentMHz < lowest + highest ? highest : lowest,
        }),
      );
    });
}
