import { ELLIPSOIDAL_HEIGHTS, worstError } from "../../../geo/position-error.js";
import { applyAffine, invertAffine } from "../../../geo/terrain/raster.js";
import type { Accuracy } from "../crs/system.js";
import type { RasterFile } from "./raster-file.js";
import type { Role } from "./values.js";

const SHARES = [0.5, 0, 1];

/** The assumption at a raster's centre, and the worst error at that, its corners and the middles of its sides. */
export function accuracyOf({ projection, toPosts, width, height, coding }: RasterFile, role: Role): Accuracy {
  const fromPosts = invertAffine(toPosts);
  const found = SHARES.flatMap((across) =>
    SHARES.flatMap(
      (down) => projection?.accuracyAt(...applyAffine(fromPosts, across * width, down * height)) ?? [],
    ),
  );
  const errors = found.map(({ error }) => error);
  if (role === "terrain" && (coding.ellipsoidal || projection?.ellipsoidal)) errors.push(ELLIPSOIDAL_HEIGHTS);
  return { assumption: found.at(0)?.assumption, error: worstError(errors) };
}
