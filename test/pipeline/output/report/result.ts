import fs from "node:fs";
import path from "node:path";
import { writeCsv } from "../../../../pipeline/output/csv.js";
import { writeGeoJson } from "../../../../pipeline/output/geojson.js";
import { encodeGeoTiff } from "../../../../pipeline/output/geotiff.js";
import { CAUSE_COLUMNS, FINDING_COLUMNS } from "../../../../pipeline/output/manifest/finding.js";
import { scratch } from "../../../support/scratch.js";

export const HOSTILE = `=1+1 </style></title><script>alert("x")</script>]]> & ../\u0007`;

export const point = (lon, lat, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type: "Point", coordinates: [lon, lat] },
});

export const doubt = (more = {}) => ({
  kind: "rejected-row",
  accepted: false,
  findings: 1,
  meaning: "A row could not be used.",
  examples: ["list.csv line 7 was rejected"],
  fix: "correct the row",
  ...more,
});

export const BY_MARGIN = { by: "scale", property: "margin_db", unit: "dB", breaks: [0, 10], ramp: "margin" };

/** A result folder of one analysis, in which `name` stands wherever a user's text can. */
export function result({
  name = "A1",
  findings = undefined,
  points = undefined,
  extent = [15, 50, 16, 51],
  colour = { by: "status" } as object,
  analysis = {},
} = {}) {
  const chart = {
    title: name,
    x: { label: name },
    y: { label: "Height (m)" },
    marks: [
      { draw: "line", tone: "ink", label: name, x: [0, 1], y: [1, 2] },
      { draw: "note", tone: "ink", x: 0, y: 1, text: name },
    ],
  };
  const facts = [
    { label: "Interference", value: -119.154, unit: "dBW", total: true },
    { label: name, value: name },
  ];
  const dir = scratch({
    "a/why.json": JSON.stringify({
      title: name,
      panels: [
        { kind: "chart", chart },
        { kind: "facts", title: "Budget", facts },
      ],
    }),
  });
  const table = (id, columns, rows, more = {}) => ({
    name: id,
    title: `Table of ${id}`,
    path: `a/${id}.csv`,
    columns,
    rows: writeCsv(path.join(dir, `a/${id}.csv`), columns, rows),
    ...more,
  });
  const vector = (id, style, features, visible = true) => ({
    kind: "vector",
    name: id,
    title: `Layer of ${id}`,
    note: "Not a regulatory contour",
    visible,
    style,
    path: `a/${id}.geojson`,
    ...writeGeoJson(path.join(dir, `a/${id}.geojson`), features),
  });

  const worst = {
    subject: name,
    counterpart: "0042",
    status: "exceeds",
    value: 5.35,
    limit: -10,
    unit: "dB",
    margin_db: -15.35,
    lat: 50.5,
    lon: 15.5,
    detail: "a/why.json",
  };
  const rows = findings ?? [
    worst,
    { subject: "B", counterpart: "C", status: "not-assessed", reason: "terrain tile N50E015 is missing" },
  ];
  const counts = Object.fromEntries(
    ["exceeds", "not-assessed", "clear"].map((status) => [
      status,
      rows.filter((row) => row.status === status).length,
    ]),
  );
  const values = Float32Array.of(-130, -110, NaN, -90);
  fs.writeFileSync(
    path.join(dir, "a/pfd.tif"),
    encodeGeoTiff({
      width: 2,
      height: 2,
      westDeg: 15,
      northDeg: 51,
      lonStepDeg: 0.5,
      latStepDeg: 0.25,
      values,
    }),
  );
  const rings = [
    [
      [15, 50],
      [16, 50],
      [16, 51],
      [15, 50],
    ],
    [
      [15.6, 50.1],
      [15.9, 50.4],
      [15.9, 50.1],
      [15.6, 50.1],
    ],
  ];
  const entry = {
    id: "a",
    type: "any",
    title: name,
    verdict: rows[0]?.status ?? null,
    summary: `Searched to 200 km from ${name}.`,
    counts,
    standards: ["ITU-R P.452-18"],
    options: { stations: [name], time_percent: 20 },
    statistics: { candidate_pairs: 1234 },
    assumptions: ["No pattern: taken as f699"],
    warnings: [`Warning about ${name}`],
    extent,
    projection: "flat",
    charts: [],
    tables: [
      table("findings", [...FINDING_COLUMNS, "lat", "lon", "detail", ...CAUSE_COLUMNS], rows),
      table(
        "administrations",
        ["administration", "name", "status", "subject", "margin_db", "state", "state_name"],
        [
          { ...worst, administration: "CZ", name: "Czechia", state: "CZ", state_name: "Czechia" },
          { administration: "DE", name: "Germany", status: "clear", state: "DE", state_name: "Germany" },
          {
            administration: "IM",
            name: "Isle of Man",
            status: "clear",
            state: "GB",
            state_name: "United Kingdom",
          },
          {
            administration: "PN",
            name: "Pitcairn",
            status: "clear",
            state: "GB",
            state_name: "United Kingdom",
          },
          { administration: "AQ", name: "Antarctica", status: "clear" },
        ],
        { in_report: true },
      ),
      table(
        "azimuths",
        ["azimuth_deg", "distance_km"],
        Array.from({ length: 72 }, (_, i) => ({ azimuth_deg: 5 * i, distance_km: 1000 + i })),
        { in_report: true },
      ),
    ],
    layers: [
      {
        kind: "raster",
        name: "pfd",
        title: "pfd",
        visible: true,
        path: "a/pfd.tif",
        extent: [15, 50.5, 16, 51],
        colour: { by: "scale", property: "", unit: "dB(W/m²)", breaks: [-120, -100], ramp: "level" },
      },
      vector(
        "areas",
        { draw: "area", colour: { by: "tone", tone: "clear" } },
        [{ type: "Feature", properties: {}, geometry: { type: "Polygon", coordinates: rings } }],
        false,
      ),
      vector(
        "stations",
        { draw: "point", colour, label: "subject" },
        points ?? [point(15.5, 50.5, { subject: name, status: "exceeds", margin_db: -15.35 })],
      ),
    ],
    ...analysis,
  };
  const manifest = {
    format_version: 1,
    tool: { name: "isoflux", version: "9.8.7" },
    name,
    stage: "site",
    synthetic: true,
    extent,
    inputs: [{ role: "stations", path: name, bytes: 12345, sha256: "ab".repeat(32) }],
    stations: { read: 2, rejected: 1 },
    assumptions: ["ΔN = 45"],
    warnings: ["1 station row could not be used"],
    analyses: [entry],
    files: [],
    tables: [
      table(
        "rejected",
        ["file", "line", "id", "reason"],
        [{ file: "list.csv", line: 7, id: name, reason: "it has no position" }],
      ),
    ],
  };
  return { dir, manifest, entry };
}
