import type { Feature, FeatureCollection, Point, Position } from "geojson";
import type { GeoJSONSource, Map as MapLibre } from "maplibre-gl";
import { fetchJson, fileUrl } from "../data/files.js";
import { NAMES } from "./basemap.js";

type Name = Feature<Point, { readonly places?: readonly Position[] }>;

// Half a long name, and the controls in the corners.
const MARGIN_PX = { x: 70, y: 50 };

/** Keeps each near country's name in sight while the country is: at its middle, or else away from the results. */
export async function followNames(map: MapLibre, path: string): Promise<void> {
  const { features } = await fetchJson<FeatureCollection<Point, Name["properties"]>>(fileUrl(path));
  const place = async (): Promise<void> => {
    const { clientWidth: width, clientHeight: height } = map.getContainer();
    const centreLon = map.getCenter().lng;
    /** The distance from the centre, or −1 out of sight. */
    const offset = ([lon, lat]: Position): number => {
      const { x, y } = map.project([lon + 360 * Math.round((centreLon - lon) / 360), lat]);
      const [across, down] = [Math.abs(x - width / 2), Math.abs(y - height / 2)];
      return across > width / 2 - MARGIN_PX.x || down > height / 2 - MARGIN_PX.y
        ? -1
        : Math.hypot(across, down);
    };
    const placed = features.map(({ geometry, properties: { places = [], ...properties } }): Feature => {
      const offsets = places.length > 0 && offset(geometry.coordinates) < 0 ? places.map(offset) : [];
      const furthest = Math.max(0, ...offsets);
      const coordinates = places[offsets.indexOf(furthest)] ?? geometry.coordinates;
      return { type: "Feature", geometry: { type: "Point", coordinates }, properties };
    });
    await map.getSource<GeoJSONSource>(NAMES)?.setData({ type: "FeatureCollection", features: placed });
  };
  map.on("moveend", () => void place());
  await place();
}
