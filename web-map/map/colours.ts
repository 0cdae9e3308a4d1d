import type { ExpressionSpecification } from "maplibre-gl";
import { STATUSES } from "../../pipeline/output/manifest/format.js";
import type { Colouring } from "../../pipeline/output/manifest/layer.js";
import { legendEntries, yieldsToStatus } from "../../pipeline/output/manifest/legend.js";
import { TONES } from "../../pipeline/output/manifest/palette.js";

/** Ranks rise with importance: the highest is drawn on top, and colours a cluster. `colours` is by rank. */
export interface Ranking {
  readonly rank: ExpressionSpecification;
  readonly colours: readonly string[];
}

const expression = (...parts: unknown[]): ExpressionSpecification => parts as ExpressionSpecification;

/** `featureColour`, as MapLibre computes it. */
export function ranking(colouring: Colouring): Ranking {
  const colours = legendEntries(colouring).map(({ colour }) => colour);
  const firstOnTop = (property: string, values: readonly (string | number)[]): Ranking => {
    const cases = values.flatMap((value, i) => [["==", ["get", property], value], values.length - i]);
    return {
      rank: expression("case", ...cases, false, 0, 0),
      colours: [TONES.neutral, ...colours.toReversed()],
    };
  };
  switch (colouring.by) {
    case "tone":
      return { rank: ["literal", 0], colours };
    case "status":
      return firstOnTop("status", STATUSES);
    case "category":
      return firstOnTop(
        colouring.property,
        colouring.categories.map(({ value }) => value),
      );
    case "scale": {
      const { property, breaks, ramp } = colouring;
      const classes = colours.map((_, i) => i);
      // −1 is a feature that is not assessed. It outranks every margin that is clear, and none that exceeds.
      const byRank = ramp === "level" ? classes : classes.toReversed();
      byRank.splice(
        ramp === "margin" ? classes.length - breaks.filter((upper) => upper <= 0).length : 0,
        0,
        -1,
      );
      const cases = breaks.flatMap((upper, i) => [["<", ["get", property], upper], byRank.indexOf(i)]);
      const empty = [["!=", ["typeof", ["get", property]], "number"], byRank.indexOf(-1)];
      const withheld = yieldsToStatus(colouring)
        ? [["==", ["get", "status"], "not-assessed"], byRank.indexOf(-1)]
        : [];
      return {
        rank: expression("case", ...withheld, ...empty, ...cases, byRank.indexOf(breaks.length)),
        colours: byRank.map((i) => (i < 0 ? TONES["not-assessed"] : colours[i])),
      };
    }
  }
}

export function colourOfRank(
  rank: ExpressionSpecification,
  colours: readonly string[],
): ExpressionSpecification {
  return expression("match", rank, ...colours.flatMap((colour, i) => [i, colour]), TONES.neutral);
}
