import type { Feature } from "geojson";
import { circle, feature, point, polygonFromDistances } from "../../../geo/shapes/index.js";
import type { ResultWriter } from "../analysis.js";
import { truncatedArcs, writeTruncated } from "../common/coordination/contour-marks.js";
import { solid } from "../common/present/colours.js";
import type { Contour, Contours, EarthSpoke } from "./contours.js";
import type { EarthStation } from "./earth-station.js";
import { contourAreaKm2 } from "./tables.js";

export interface Scene {
  readonly name: string;
  readonly station: EarthStation;
  readonly contours: Contours;
  /** The path of each contour's detail. */
  readonly details: ReadonlyMap<Contour, string>;
}

const AUXILIARY_TONES = ["series-3", "series-1", "series-2", "series-5", "series-4", "series-6"] as const;

export function writeContourLayers({ name, station, contours, details }: Scene, out: ResultWriter): void {
  const { main, stationary, rain } = contours;
  const about = (contour: Contour): object => ({
    subject: name,
    orbit: contour.orbit,
    inclination_deg: contour.inclinationDeg,
    detail: details.get(contour),
  });
  const outline = (contour: Contour, of: (spoke: EarthSpoke) => number, more: object = {}): Feature => {
    const radials = contour.spokes.map((spoke) => ({ azimuthDeg: spoke.azimuthDeg, distanceKm: of(spoke) }));
    const largestKm = Math.max(...radials.map((radial) => radial.distanceKm));
    return feature(polygonFromDistances(station, radials), {
      ...about(contour),
      max_distance_km: largestKm,
      ...more,
    });
  };
  const whole = (contour: Contour): Feature =>
    outline(contour, (spoke) => spoke.distanceKm, {
      area_km2: Math.round(contourAreaKm2(station, contour)),
      truncated: contour.spokes.some((spoke) => spoke.truncated),
    });

  const title =
    main.orbit === "inclined" ? `Coordination area, ${main.inclinationDeg}° inclined` : "Coordination area";
  out.layer({ name: "contour", title, style: { draw: "area", colour: solid("exceeds"), opacity: 0.12 } }, [
    whole(main),
  ]);
  if (stationary) {
    const style = { draw: "line", colour: solid("ink"), dashed: true } as const;
    out.layer({ name: "contour-stationary", title: "Coordination area, stationary", style }, [
      whole(stationary),
    ]);
  }
  out.layer(
    {
      name: "mode1",
      title: "Mode 1: clear air",
      visible: false,
      style: { draw: "line", colour: solid("series-5") },
    },
    [outline(main, (spoke) => spoke.mode1Km)],
  );
  if (rain) {
    out.layer(
      { name: "mode2", title: "Mode 2: rain scatter", style: { draw: "line", colour: solid("series-4") } },
      [outline(main, (spoke) => spoke.mode2Km ?? 0, { radius_km: rain.radiusKm, truncated: rain.truncated })],
    );
  }
  if (station.auxiliaryDb.length > 0) {
    const categories = station.auxiliaryDb.map((db, i) => ({
      value: db,
      label: `−${db} dB`,
      tone: AUXILIARY_TONES[i],
    }));
    const style = {
      draw: "line",
      colour: { by: "category", property: "reduction_db", categories },
      size: 1,
    } as const;
    const note =
      "Mode 1 with less loss required, for stations of lower gain or power. Not the coordination area.";
    out.layer(
      { name: "auxiliary", title: "Auxiliary contours", note, visible: false, style },
      station.auxiliaryDb.map((db, i) =>
        outline(main, (spoke) => spoke.auxiliaryKm[i], { reduction_db: db }),
      ),
    );
  }
  out.layer(
    {
      name: "dmin",
      title: "Minimum distance, dmin",
      visible: false,
      style: { draw: "line", colour: solid("neutral") },
    },
    [
      feature(circle(station, contours.minDistanceKm), {
        subject: name,
        distance_km: contours.minDistanceKm,
      }),
    ],
  );
  writeTruncated(out, truncatedArcs(station, main.spokes, about(main)));
}

export function writeSiteLayer(
  name: string,
  station: EarthStation,
  detail: string | undefined,
  out: ResultWriter,
): void {
  const style = { draw: "point", colour: solid("ink"), size: 7, label: "subject" } as const;
  out.layer({ name: "earth-station", title: "Earth station", style }, [
    feature(point(station), { subject: name, detail }),
  ]);
}
