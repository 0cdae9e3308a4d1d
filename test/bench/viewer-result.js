// A generated result of a national register's size. Its numbers mean nothing: only its bulk is realistic.
import fs from "node:fs";
import path from "node:path";
import { loadCountries } from "../../dist/pipeline/ingest/borders/load-countries.js";
import { naturalEarthLand } from "../../dist/pipeline/ingest/borders/natural-earth.js";
import { DEFAULT_GROUND, openGround } from "../../dist/pipeline/ingest/ground/open-ground.js";
import { writeCsv } from "../../dist/pipeline/output/csv.js";
import { detailBounds, writeSite } from "../../dist/pipeline/output/site/write-site.js";

const EXTENT = [10, 47, 22, 54];

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const round = (value) => Number(value.toFixed(5));
const feature = (type, coordinates, properties) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});

function stationsOf(links) {
  return Array.from({ length: links }, (_, link) => {
    const [lon, lat] = [10 + 12 * random(), 47 + 7 * random()];
    return ["A", "B"].map((end) => ({
      id: `LINK-${String(link).padStart(6, "0")}-${end}`,
      at: [round(lon + 0.4 * (random() - 0.5)), round(lat + 0.25 * (random() - 0.5))],
    }));
  }).flat();
}

function* findingsOf(stations, rows) {
  for (let i = 0; i < rows; i++) {
    const [subject, counterpart] = [0, 1].map(() => stations[Math.floor(random() * stations.length)].id);
    const margin = (100 * i) / rows - 2;
    yield {
      subject,
      counterpart,
      status: margin < 0 ? "exceeds" : "clear",
      value: -10 - margin,
      limit: -10,
      unit: "dB",
      margin_db: margin,
      reason: i % 4 === 0 ? "screened: clear even over the best path, by a lower bound on the loss" : "",
      distance_km: 200 * random(),
      loss_db: 130 + 90 * random(),
      tx_gain_dbi: 50 * random() - 10,
      rx_gain_dbi: 50 * random() - 10,
      frequency_mhz: 12750 + 28 * (i % 16),
      mechanism: ["troposcatter", "diffraction", "line-of-sight"][i % 3],
      criterion: "long-term",
    };
  }
}

export async function writeLargeResult(dir, links, rows) {
  fs.mkdirSync(path.join(dir, "links"), { recursive: true });
  const stations = stationsOf(links);
  const layer = (name, title, style, features) => {
    const file = `links/${name}.geojson`;
    fs.writeFileSync(path.join(dir, file), JSON.stringify({ type: "FeatureCollection", features }));
    return {
      kind: "vector",
      name,
      title,
      visible: true,
      path: file,
      extent: EXTENT,
      features: features.length,
      style,
    };
  };
  const points = stations.map(({ id, at }, i) =>
    feature("Point", at, {
      subject: id,
      status: i % 5000 ? "clear" : "exceeds",
      height_m: 30,
      frequency_mhz: 12750,
    }),
  );
  const lines = stations.map(({ id, at }, i) =>
    feature("LineString", [at, stations[i ^ 1].at], { link_id: id }),
  );
  const columns = Object.keys(findingsOf(stations, 1).next().value);
  writeCsv(path.join(dir, "links/findings.csv"), columns, findingsOf(stations, rows));
  const analysis = {
    id: "links",
    type: "interference",
    title: "Generated links",
    verdict: "exceeds",
    summary: "Generated to measure the viewer.",
    counts: { exceeds: rows / 50, "not-assessed": 0, clear: rows - rows / 50 },
    ...{ standards: [], options: {}, statistics: {}, assumptions: [], warnings: [], charts: [] },
    extent: EXTENT,
    projection: "flat",
    tables: [{ name: "findings", title: "Findings", path: "links/findings.csv", columns, rows }],
    layers: [
      layer("links", "Links", { draw: "line", colour: { by: "tone", tone: "neutral" }, size: 1 }, lines),
      layer("stations", "Stations", { draw: "point", colour: { by: "status" }, label: "subject" }, points),
    ],
  };
  const [ground, countries] = [await openGround(DEFAULT_GROUND), await loadCountries()];
  const land = naturalEarthLand("10m", detailBounds(EXTENT));
  const manifest = {
    format_version: 1,
    tool: { name: "isoflux", version: "" },
    name: "A large register",
    stage: "site",
    synthetic: true,
    extent: EXTENT,
    stations: { read: stations.length, rejected: 0 },
    ...{ inputs: [], assumptions: [], warnings: [], tables: [], files: [] },
    analyses: [analysis],
    basemap: await writeSite(dir, { extent: EXTENT, globe: false, ground, countries, land }),
  };
  fs.writeFileSync(path.join(dir, "manifest.json"), JSON.stringify(manifest));
}
