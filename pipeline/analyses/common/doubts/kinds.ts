import type { Gap } from "../../../../geo/gap.js";
import { sayError } from "../../../../geo/position-error.js";
import type { StationDoubt, Suspicion } from "../../../ingest/stations/unexamined.js";
import { formatCount, formatNumber } from "../../../output/manifest/format.js";

/** How one kind of doubt is put into words, from the facts that it carries. */
interface Wording<Facts> {
  /** For the manifest and the manual: a sentence that is true of every case. */
  readonly meaning: string;
  /** For a finding's reason: a clause about this case. */
  says(facts: Facts): string;
  readonly fix: string;
}

const wording = <Facts = unknown>(words: Wording<Facts>): Wording<Facts> => words;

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

const WEAKENINGS = {
  pointing: "an antenna points away from the hop's far end",
  bandwidth: "its transmitter has no bandwidth_mhz, and may spread its e.i.r.p. wider",
  repeater: "the hop goes by a passive repeater",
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
    says: ({ id, by }) =>
      `${by === "service" ? "reading only the fixed links" : by} leaves out ${id}, which is in band and in range`,
    fix: "widen the filter (in interference, choose whom to assess with receivers or transmitters)",
  }),
  "suspect-value": wording<FactsOf<"suspect-value">>({
    meaning: "A station's row looks like a slip, and without the slip the station could matter.",
    says: ({ id, suspicion }) => `${id} ${SUSPICIONS[suspicion]}`,
    fix: "check the row against the licence",
  }),
  position: wording<FactsOf<"position">>({
    meaning:
      "A file's coordinate system leaves it unsure where its stations or its ground lie, by over 25 m.",
    says: ({ id, error }) => `${id} ${sayError(error)}`,
    fix: "say what is missing with crs or columns, or convert the file to WGS84 and to heights above sea level",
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
  "thin-shadow": wording<{ id: string; errorM: number }>({
    meaning:
      "Above 50 GHz a pair is clear only by diffraction, and the terrain's error could take that away.",
    says: ({ id, errorM }) => `the ground that hides ${id} would not do so if it were ${errorM} m lower`,
    fix: "survey the obstacle",
  }),
  "own-country": wording<{ id: string; country: string; rival: string }>({
    meaning: "A station is too near a roughly drawn border to tell its own country from its position.",
    says: ({ id, country, rival }) =>
      `${id} is too near the border of ${country} and ${rival} to tell its country`,
    fix: "give its administration",
  }),
  border: wording<{ country: string; errorKm: number }>({
    meaning: "A border could lie far enough from where it is drawn to change the answer.",
    says: ({ country, errorKm }) =>
      `the border of ${country} may be ${errorKm} km out, enough to change this`,
    fix: "give a surveyed one with borders, on a datum that is well known",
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
  "ground-height": wording<{ cause: Gap; clearUpToM?: number }>({
    meaning:
      "The height of some ground is unknown, and at a height that it could have the limit is exceeded.",
    says: ({ cause, clearUpToM }) =>
      `${cause.gap}, and ${clearUpToM === undefined ? "high ground" : `ground above ${formatCount(clearUpToM)} m`} could exceed`,
    fix: "add the terrain, or give the ground's greatest altitude (in haps, max_ground_altitude_m)",
  }),
  "rain-scatter": wording<{ id: string }>({
    meaning:
      "A station's antenna looks into the rain in an earth station's beam, and P.452 is for clear air.",
    says: ({ id }) => `rain in the earth station's beam could scatter too much between it and ${id}`,
    fix: "study the rain scatter of this pair",
  }),
  "unknown-noise": wording<{ belowK: number }>({
    meaning: "An earth station's noise is not given, and a quiet one would fail the long-term test.",
    says: ({ belowK }) => `the long-term test fails if the system noise is under ${Math.round(belowK)} K`,
    fix: "give noise_temperature_k",
  }),
  "stronger-station": wording<{ id: string; excessDb: number }>({
    meaning: "The register has a stronger station than was assumed, and its contour reaches another country.",
    says: ({ id, excessDb }) =>
      `a contour for ${id}, ${excessDb.toFixed(1)} dB stronger than the station assumed, reaches this country`,
    fix: "raise terrestrial_gain_dbi or terrestrial_power_dbw",
  }),
  "unknown-horizon": wording({
    meaning:
      "An earth station's horizon is taken as 0°, and with another a country is reached or No. 21.8 exceeded.",
    says: () => "another horizon than 0° could change this",
    fix: "give horizon or terrain",
  }),

  "unlisted-band": wording({
    meaning:
      "An earth station would exceed No. 21.8 if its band were in Table 21-3, whose list has no outside check.",
    says: () =>
      "the e.i.r.p. towards the horizon is over No. 21.8's limit, in a band that isoflux does not know to have it",
    fix: "look the band up in Table 21-3 of the Radio Regulations",
  }),
  "no-threshold": wording({
    meaning: "A country lies in the area of SF.1008's recommends 2.1, and 2.2's threshold is not given.",
    says: () => "other countries lie in the area of recommends 2.1, and recommends 2.2 could not be applied",
    fix: "give threshold_db",
  }),
  "later-drift": wording<{ satellite: string; hours: number }>({
    meaning:
      "A satellite drifts along the orbit, and could exceed from where it goes after the time followed.",
    says: ({ satellite, hours }) =>
      `${satellite} drifts along the orbit, and could exceed after the ${formatCount(hours)} h followed`,
    fix: "lengthen duration_h, or accept this if it stops or falls silent by then",
  }),
  "slot-phases": wording({
    meaning:
      "The satellites of nominal slots are summed in step with each other, and out of step could exceed.",
    says: () => "the sum could exceed if the satellites do not cross the equator together",
    fix: "give the real satellites in orbits",
  }),
  "unknown-fading": wording<{ id: string }>({
    meaning: "A route's hops are taken to fade alike, and it fails if its most exposed hop fades the most.",
    says: ({ id }) => `the route exceeds if most of its outage is that of the hop to ${id}`,
    fix: "give each hop its transmitter, fade_margin_db and geoclimatic_factor",
  }),
  "stale-orbit": wording<{ satellite: string; days: number }>({
    meaning: "A satellite's elements are used so far from their epoch that it may be somewhere else.",
    says: ({ satellite, days }) =>
      `the elements of ${satellite} are used ${Math.round(days)} days from their epoch`,
    fix: "use newer elements, or a start nearer to their epoch",
  }),
  "failed-satellite": wording<{ reason: string; others: number }>({
    meaning: "A satellite could not be propagated for the whole run, and what it would add could matter.",
    says: ({ reason, others }) =>
      `not every satellite could be propagated (${reason}${others > 0 ? `, and ${others} more failed` : ""})`,
    fix: "renew their elements, or list them in exclude_satellites",
  }),
  "short-run": wording<{ hours: number }>({
    meaning: "The simulation is shorter than a day, and a pass that comes later could exceed the criterion.",
    says: ({ hours }) => `a pass after the ${formatNumber(hours)} h simulated could exceed this`,
    fix: "give a duration_h of 24 or more",
  }),
  "coarse-steps": wording({
    meaning: "Satellites cross a narrow beam so fast that the samples may miss the top of a pass.",
    says: () => "satellites cross this narrow beam too fast for the samples",
    fix: "shorten refined_step_s",
  }),
  "low-beam": wording<{ horizonDeg: number }>({
    meaning: "A beam points under the lowest satellites counted, and lower ones would exceed the criterion.",
    says: ({ horizonDeg }) =>
      `over an open horizon the beam sees satellites down to ${formatNumber(horizonDeg, 1)}°, which would exceed this`,
    fix: "lower min_elevation_deg, unless the terrain hides them",
  }),

  "mask-band": wording<{ mask: string; frequencyMHz: number }>({
    meaning:
      "A named pfd mask is applied outside its band or Region, and the limit there could change the answer.",
    says: ({ mask, frequencyMHz }) => `${mask} is not the limit at ${frequencyMHz} MHz here`,
    fix: "leave mask out, or give it as a table",
  }),
  "uncertain-limit": wording<{ bandMHz: readonly number[]; holds: string }>({
    meaning:
      "A row of Table 21-4 depends on something that the run cannot tell, and so may not be the limit.",
    says: ({ bandMHz, holds }) =>
      `the pfd limit of Table 21-4 at ${bandMHz.map((mhz) => formatNumber(mhz, 3)).join("–")} MHz holds ${holds}`,
    fix: "give what it depends on, or give the pfd that holds as a table",
  }),
  "unknown-band": wording<{ id: string; mask: string }>({
    meaning:
      "A receiver is outside the mask's band, and the study does not say where the satellites transmit.",
    says: ({ id, mask }) =>
      `${id} receives outside the band of ${mask}, where the satellites may transmit too`,
    fix: "give band_mhz",
  }),
  sampling: wording<{ cause: "interval" | "placing" }>({
    meaning: "Other random steps, or one placing of the terminals, could give the other answer.",
    says: ({ cause }) =>
      cause === "interval"
        ? "the threshold lies within the confidence interval"
        : "met over all deployments together, but not wherever the terminals may stand",
    fix: "give more steps, or accept the result over all of them",
  }),
  "coarse-grid": wording<{ errorDb: number }>({
    meaning: "The error that is left in a refined grid could change the answer.",
    says: ({ errorDb }) => `the grid may still be ${errorDb.toFixed(1)} dB out, enough to change this`,
    fix: "give a smaller grid_tolerance_db",
  }),
  "wanted-signal": wording<{ id: string; cause: keyof typeof WEAKENINGS }>({
    meaning: "A wanted signal may be weaker than its free-space level on boresight by more than the margin.",
    says: ({ id, cause }) => `C at ${id} may be overstated, since ${WEAKENINGS[cause]}`,
    fix: "check both ends of the hop against the licence",
  }),
  "reference-bandwidth": wording<{ id: string }>({
    meaning:
      "A receiver has no bandwidth, and a channel under 1 MHz would have too little noise to be clear.",
    says: ({ id }) => `the channel of ${id} may be narrower than the 1 MHz assumed`,
    fix: "give its bandwidth_mhz",
  }),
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
