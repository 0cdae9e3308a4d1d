import type { Gap } from "../../../../geo/gap.js";
import { formatCount } from "../../../output/manifest/format.js";
import { wording } from "./wording.js";

/** The kinds of doubt that so far only haps can have. */
export const HAPS_KINDS = {
  "ground-height": wording<{ cause: Gap; clearUpToM?: number }>({
    meaning:
      "The height of some ground is unknown, and at a height that it could have the limit is exceeded.",
    says: ({ cause, clearUpToM }) =>
      `${cause.gap}, and ${clearUpToM === undefined ? "high ground" : `ground above ${formatCount(clearUpToM)} m`} could exceed`,
    fix: "add the terrain, or give the ground's greatest altitude (in haps, max_ground_altitude_m)",
  }),
};
