import type { Feature } from "geojson";
import type { LatLon } from "../../../geo/position.js";
import { feature, geodesicLine, point } from "../../../geo/shapes/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { BY_STATUS } from "../common/present/colours.js";

const place = ({ lat, lon }: Finding): LatLon => ({ lat: Number(lat), lon: Number(lon) });

const about = ({
  subject,
  counterpart,
  status,
  margin_db,
  reason,
  distance_km,
  detail,
}: Finding): object => ({
  subject,
  counterpart,
  status,
  margin_db,
  reason,
  distance_km,
  detail,
});

/** Where each affected country is nearest, the register's stations, and the paths to those that exceed. */
export function writeFindingLayers(
  site: LatLon,
  countries: readonly Finding[],
  stations: readonly Finding[],
  out: ResultWriter,
): void {
  const lines = (rows: readonly Finding[]): Feature[] =>
    rows
      .map((row) => feature(geodesicLine(site, place(row)), about(row)))
      .filter(({ geometry }) => geometry.coordinates.length > 0);
  const line = { draw: "line", colour: BY_STATUS, size: 1 } as const;
  if (countries.some((row) => row.status === "exceeds")) {
    const title = "Nearest affected point of each country";
    out.layer({ name: "country-paths", title, style: { ...line, dashed: true } }, lines(countries));
  }
  if (stations.length === 0) return;
  const exceeding = stations.filter((row) => row.status === "exceeds");
  out.layer({ name: "paths", title: "Paths that exceed", style: line }, lines(exceeding));
  // The worst are drawn last, on top of any that share their mast.
  const order = (row: Finding): number => row.margin_db ?? (row.status === "clear" ? 1e3 : 0);
  const style = { draw: "point", colour: BY_STATUS, label: "counterpart" } as const;
  out.layer(
    { name: "stations", title: "The register's stations", style },
    stations.toSorted((a, b) => order(b) - order(a)).map((row) => feature(point(place(row)), about(row))),
  );
}
