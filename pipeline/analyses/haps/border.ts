import type { MultiLineString } from "geojson";
import type { Area } from "../../../geo/area.js";
import type { Ground } from "../../../geo/ground.js";
import { simplifyLine } from "../../../geo/shapes/line.js";
import { multiLine, tidyLine, toPosition } from "../../../geo/shapes/ring.js";
import type { Emission, Exposure } from "./emission.js";
import { heightsAt } from "./surfaces.js";

export const MARGIN_BREAKS_DB = [-20, -10, 0, 10, 20];

/** A piece of border in one class of margin, with its worst point. Without one, that depends on missing terrain. */
export interface Stretch {
  readonly line: MultiLineString;
  readonly worst?: Exposure;
}

const STEP_KM = 1;
const HIDDEN = -1;
const UNKNOWN = -2;

/**
 * The border within the horizon, cut where the class of its margin changes. Missing ground is judged as for a
 * country: at sea level if it exceeds even so, else at `ceilingM` if it is clear even so.
 */
export async function borderStretches(
  emission: Emission,
  area: Area,
  radiusKm: number,
  ground: Ground,
  ceilingM: number,
): Promise<Stretch[]> {
  const stretches: Stretch[] = [];
  for (const run of area.edgeRuns(STEP_KM, { centre: emission.platform, radiusKm })) {
    const heightsM = await heightsAt(run, ground);
    const points = run.map((point, i): { exposure?: Exposure; inDoubt?: boolean } => {
      const at = (heightM: number): Exposure | undefined =>
        emission.worst({ ...point, altitudeKm: heightM / 1000 });
      if (ground.hasTerrain && !Number.isNaN(heightsM[i])) return { exposure: at(heightsM[i]) };
      const [low, high] = [at(0), at(ceilingM)];
      if (low && low.excessDb > 0) return { exposure: low };
      return high && high.excessDb > 0 ? { inDoubt: true } : { exposure: worse(low, high) };
    });
    // Each leg takes the worse of its ends.
    const legs = run.slice(1).map((_, i) => {
      const worst = worse(points[i].exposure, points[i + 1].exposure);
      if ((points[i].inDoubt || points[i + 1].inDoubt) && !(worst && worst.excessDb > 0))
        return { kind: UNKNOWN };
      if (!worst) return { kind: HIDDEN };
      return { kind: MARGIN_BREAKS_DB.filter((limitDb) => -worst.excessDb >= limitDb).length, worst };
    });
    for (let start = 0, end = 1; start < legs.length; end++) {
      if (legs[end]?.kind === legs[start].kind) continue;
      const line = tidyLine(simplifyLine(run.slice(start, end + 1).map(toPosition), STEP_KM / 10));
      const worst = legs
        .slice(start, end)
        .reduce<Exposure | undefined>((held, leg) => worse(held, leg.worst), undefined);
      if (legs[start].kind !== HIDDEN && line.length > 1) stretches.push({ line: multiLine([line]), worst });
      start = end;
    }
  }
  return stretches;
}

const worse = (a?: Exposure, b?: Exposure): Exposure | undefined =>
  a && b && b.excessDb > a.excessDb ? b : (a ?? b);
