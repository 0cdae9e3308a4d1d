import { wording } from "./wording.js";

const WEAKENINGS = {
  pointing: "an antenna points away from the hop's far end",
  bandwidth: "its transmitter has no bandwidth_mhz, and may spread its e.i.r.p. wider",
  repeater: "the hop goes by a passive repeater",
};

/** The kinds of doubt that only mobile-earth-stations can have. */
export const MOBILE_KINDS = {
  sampling: wording<
    { cause: "interval" | "one-placing" } | { cause: "deployments"; missed: number; of: number }
  >({
    meaning: "Other random steps, or another placing of the terminals, could miss the criterion.",
    says: (facts) =>
      facts.cause === "deployments"
        ? `met over all deployments together, but missed in ${facts.missed} of ${facts.of}`
        : facts.cause === "interval"
          ? "the threshold lies within the confidence interval"
          : "only one random placing of the terminals was run",
    fix: "give more steps or deployments, or accept the result over all of them",
  }),
  "coarse-grid": wording<{ id: string }>({
    meaning: "The grid does not resolve a receiver's beam and near surroundings.",
    says: ({ id }) => `one grid point gives over half of the mean interference at ${id}`,
    fix: "halve resolution_m until the margins settle",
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
