import type { StationDoubt, Suspicion } from "../../../ingest/stations/unexamined.js";
import { formatNumber } from "../../../output/manifest/format.js";
import { BORDER_KINDS } from "./borders.js";
import { EARTH_STATION_KINDS } from "./earth-station.js";
import { HAPS_KINDS } from "./haps.js";
import { MOBILE_KINDS } from "./mobile.js";
import { ORBIT_KINDS } from "./orbits.js";
import { type Wording, wording } from "./wording.js";

type FactsOf<Kind> = Omit<Extract<StationDoubt, { kind: Kind }>, "kind">;

const SUSPICIONS: Readonly<Record<Suspicion, string>> = {
  "swapped-coordinates": "may have its latitude and longitude swapped",
  "longitude-sign": "may have the wrong sign on its longitude",
  "latitude-sign": "may have the wrong sign on its latitude",
  "null-position": "is at 0° N, 0° E, and so may be anywhere",
  "frequency-in-ghz": "may have its frequency in GHz",
  azimuth: "has an azimuth that misses the far end of its hop",
  elevation: "has no elevation_deg, and the terrain lacks an end of its hop",
  "link-id": "shares its link_id with a station that may not be its far end",
  "pattern-band": "has a pattern file for another band",
  "pattern-gain": "has a gain_dbi over 3 dB under that of its pattern file",
};

/** Every kind of doubt, by the name that `accept` takes. Those names are promised for good. */
export const KINDS = {
  "rejected-row": wording<FactsOf<"rejected-row">>({
    meaning: "A row of the register could not be used, and what could be read of it does not rule it out.",
    says: ({ file, line, reason }) => `${file} line ${line} was rejected (${reason.replace(/\.$/, "")})`,
    fix: "correct or remove the row",
  }),
  "left-out": wording<FactsOf<"left-out">>({
    meaning: "A filter drops a station that is in band and in range of what is assessed.",
    says: ({ id, by }) => `${by} leaves out ${id}, which is in band and in range`,
    fix: "widen the filter (in interference, choose whom to assess with receivers or transmitters)",
  }),
  "suspect-value": wording<FactsOf<"suspect-value">>({
    meaning: "A station's row looks like a slip, and without the slip the station could matter.",
    says: ({ id, suspicion }) => `${id} ${SUSPICIONS[suspicion]}`,
    fix: "check the row against the licence",
  }),
  "blocked-hop": wording<{ receiver: string; transmitter: string }>({
    meaning: "The terrain blocks a wanted hop, so a height or a position in the register is probably wrong.",
    says: ({ receiver, transmitter }) => `the terrain blocks the hop from ${transmitter} to ${receiver}`,
    fix: "check both ends' positions and heights",
  }),
  "near-field": wording<{ id: string; distanceKm: number }>({
    meaning: "One antenna stands in the near field of another, where its pattern does not hold.",
    says: ({ id, distanceKm }) =>
      `${id} is only ${Math.round(1000 * distanceKm)} m away, in an antenna's near field`,
    fix: "measure the isolation between the two",
  }),
  "own-country": wording<{ id: string; country: string; rival: string }>({
    meaning: "A station is too near a roughly drawn border to tell its own country from its position.",
    says: ({ id, country, rival }) =>
      `${id} is too near the border of ${country} and ${rival} to tell its country`,
    fix: "give its administration",
  }),
  border: wording<{ country: string; errorKm: number }>({
    meaning: "A border could lie far enough from where Natural Earth draws it to change the answer.",
    says: ({ country, errorKm }) =>
      `Natural Earth's border of ${country} may be ${errorKm} km out, enough to change this`,
    fix: "give a surveyed one with borders",
  }),
  "partial-country": wording<{ country: string }>({
    meaning: "The borders file holds only a part of a country, and the rest of it could be affected.",
    says: ({ country }) => `a part of ${country} that the borders file does not hold could be affected`,
    fix: "give the whole country in borders",
  }),
  "search-radius": wording<{ radiusKm: number }>({
    meaning: "The limit could still be exceeded beyond the distance that was searched.",
    says: ({ radiusKm }) => `the limit could be exceeded beyond the ${formatNumber(radiusKm)} km searched`,
    fix: "search farther",
  }),
  ...BORDER_KINDS,
  ...EARTH_STATION_KINDS,
  ...HAPS_KINDS,
  ...ORBIT_KINDS,
  ...MOBILE_KINDS,
};

export type DoubtKind = keyof typeof KINDS;

export const DOUBT_KINDS = Object.keys(KINDS) as DoubtKind[];

/** Something known to the run that could turn a `clear` into `exceeds`. Plain data, so a task can return it. */
export type Doubt = {
  [Kind in DoubtKind]: { readonly kind: Kind } & Readonly<
    (typeof KINDS)[Kind] extends Wording<infer Facts> ? Facts : never
  >;
}[DoubtKind];

export function sayDoubt(doubt: Doubt): string {
  const { says }: Wording<unknown> = KINDS[doubt.kind];
  return says(doubt);
}
