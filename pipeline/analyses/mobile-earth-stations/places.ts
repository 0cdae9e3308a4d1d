import { Area } from "../../../geo/area.js";
import { circle, polygonFromRing } from "../../../geo/shapes/polygon.js";
import { InputError } from "../../ingest/input-error.js";
import type { PlanContext } from "../analysis.js";
import { countryByCode, resolveArea } from "../common/areas.js";
import type { PlaceOptions } from "./options.js";

/** The shape that a study gives as a country, a file, corners or a circle. */
export async function placeArea(place: PlaceOptions, field: string, context: PlanContext): Promise<Area> {
  const { country, file, polygon, lat, lon, radius_km: radiusKm } = place;
  const forms = [country, file, polygon, lat ?? lon ?? radiusKm].filter((form) => form !== undefined).length;
  if (forms !== 1) {
    const fix = "give one of country, file, polygon, or lat, lon and radius_km";
    throw new InputError(forms === 0 ? "no place is given" : "the place is given in two ways", fix, {
      field,
    });
  }
  if (polygon) return new Area(polygonFromRing(polygon));
  if (file !== undefined) {
    // With a folder in its name, it cannot be taken for a country's code.
    const typed = /[./\\]/.test(file) ? file : `./${file}`;
    return (await resolveArea(typed, context, { field: `${field}.file`, needsInside: true })).area;
  }
  if (country !== undefined) {
    const { area, name, accuracyKm } = await countryByCode(
      country,
      await context.countries(),
      `${field}.country`,
    );
    if (!area.hasInside) {
      throw new InputError(`${name} is a line, which has no inside`, "give polygons", {
        field: `${field}.country`,
      });
    }
    if (accuracyKm > 0) {
      context.notes.warn(
        `Natural Earth's border of ${name} may be off by ${accuracyKm} km, which moves the nearest grid points: give a surveyed one with borders:`,
      );
    }
    return area;
  }
  if (lat === undefined || lon === undefined || radiusKm === undefined) {
    throw new InputError("the circle is incomplete", "give lat, lon and radius_km", { field });
  }
  return new Area(circle({ lat, lon }, radiusKm));
}
