import type { Feature } from "geojson";
import { feature, geodesicLine, point } from "../../../../geo/shapes/line.js";
import type { Scale } from "../../../output/manifest/layer.js";
import type { LayerSpec, ResultWriter } from "../../analysis.js";
import { BY_STATUS, solid } from "../../common/present/colours.js";
import { cellOutline } from "../cell-outline.js";
import { type GridPoints, sumByCell } from "../grid-points.js";
import type { Study } from "../plan.js";
import { trafficShare } from "../zones.js";
import { meanDb, type Reported, zoneShape } from "./reported.js";
import { areaRow, receiverRow, zoneCells } from "./tables.js";

const CLASS_DB = 10;
const CLASSES = 6;

export function writeLayers(
  reported: readonly Reported[],
  highestByPoint: Float32Array,
  study: Study,
  out: ResultWriter,
): void {
  writeContributions(reported, highestByPoint, study, out);
  writeAreas(study.grid, highestByPoint, out);
  writeZones(reported, study.grid, out);

  const routes = reported.filter(({ subject }) => subject.kind === "route");
  const receivers = reported.filter(({ subject }) => subject.kind === "receiver");
  if (routes.length > 0) {
    const style = { draw: "line", colour: BY_STATUS, size: 7, opacity: 0.35 } as const;
    out.layer({ name: "routes", title: "Routes, from end to end", style }, routes.flatMap(hopLines));
  }
  out.layer(
    { name: "hops", title: "Hops", style: { draw: "line", colour: BY_STATUS, size: 2 } },
    receivers.flatMap(hopLines),
  );
  const refused = [...study.refused].filter(([{ kind }]) => kind === "receiver");
  out.layer(
    {
      name: "receivers",
      title: "Receivers",
      style: { draw: "point", colour: BY_STATUS, size: 6, label: "subject" },
    },
    [
      ...refused.map(([{ id, stations }, reason]) =>
        feature(point(stations[0]), { subject: id, status: "not-assessed", reason }),
      ),
      ...receivers
        .toReversed()
        .map((entry) =>
          feature(point(entry.subject.stations[0]), { ...receiverRow(entry), detail: entry.detail }),
        ),
    ],
  );
}

function writeContributions(
  reported: readonly Reported[],
  highestByPoint: Float32Array,
  { grid, context }: Study,
  out: ResultWriter,
): void {
  const highest = highestByPoint.reduce((most, mean) => (mean > most ? mean : most), 0);
  const topDb = CLASS_DB * Math.floor(Math.max(meanDb(highest), -80) / CLASS_DB);
  const breaks = Array.from({ length: CLASSES }, (_, i) => topDb - (CLASSES - 1 - i) * CLASS_DB);
  const colour: Scale = { by: "scale", property: "mean_i_over_n_db", unit: "dB", breaks, ramp: "level" };
  const note = "A cell's part of the mean I/N, with its traffic and P.452's whole distribution";
  const write = (spec: LayerSpec, byPoint: Float32Array): void => {
    const heard = [...sumByCell(grid, byPoint)].filter(([, mean]) => mean > 0);
    const raster = grid.lattice.raster(new Map(heard.map(([cell, mean]) => [cell, meanDb(mean)])));
    if (raster) out.raster({ ...spec, note, colour, stage: "layers" }, raster);
    else if (heard.length > 0)
      context.notes.warn("The areas lie too far apart for a map of contributions at this grid step");
  };
  for (const { subject, contributions } of reported.toReversed()) {
    const spec = {
      name: "contribution",
      folder: subject.id,
      title: `Contribution to ${subject.id}`,
      visible: false,
    };
    if (contributions) write(spec, contributions);
  }
  write(
    { name: "contribution", title: "Contribution to interference, at the receiver that gets most" },
    highestByPoint,
  );
}

function writeAreas(
  { lattice, areas, cells, excluded }: GridPoints,
  highestByPoint: Float32Array,
  out: ResultWriter,
): void {
  out.layer(
    {
      name: "areas",
      title: "Areas of the mobile stations",
      style: { draw: "line", colour: solid("ink"), size: 1, dashed: true },
    },
    areas.map((area) => {
      const { firstPoint, points } = area.population;
      return feature(cellOutline(lattice, cells.slice(firstPoint, firstPoint + points)), areaRow(area));
    }),
  );
  const unknown = new Set(cells.filter((_, i) => Number.isNaN(highestByPoint[i])));
  const shaded = [
    [{ name: "excluded", title: "Excluded by the study" }, "neutral", excluded],
    [
      { name: "not-assessed", title: "Cells with a path that could not be assessed" },
      "not-assessed",
      unknown,
    ],
  ] as const;
  for (const [spec, tone, own] of shaded) {
    const style = { draw: "area", colour: solid(tone) } as const;
    if (own.size > 0)
      out.layer({ ...spec, style }, [feature(cellOutline(lattice, own), { cells: own.size })]);
  }
}

function writeZones(reported: readonly Reported[], grid: GridPoints, out: ResultWriter): void {
  const confirmed = reported.filter(({ zone }) => zone?.isConfirmed);
  if (confirmed.length === 0) return;
  const note = "Whole grid cells, in order of the harm they do. Their traffic is lost, not moved";
  const cells = new Set(confirmed.flatMap(({ zone }) => zone?.cells ?? []));
  const { outline, areaKm2 } = zoneShape(cells, grid);
  out.layer(
    {
      name: "exclusion-combined",
      title: "All exclusion zones together",
      note,
      style: { draw: "line", colour: solid("exceeds"), size: 1.5 },
    },
    [
      feature(outline, {
        cells: cells.size,
        area_km2: areaKm2,
        traffic_percent: 100 * trafficShare(cells, grid),
      }),
    ],
  );
  const style = { draw: "area", colour: solid("exceeds"), opacity: 0.3 } as const;
  out.layer(
    { name: "exclusion", title: "Exclusion zone of each receiver and route", note, style, visible: false },
    confirmed.flatMap((entry) =>
      entry.shape ? [feature(entry.shape.outline, { ...zoneCells(entry), detail: entry.detail })] : [],
    ),
  );
}

function hopLines({ subject, hops, status, detail }: Reported): Feature[] {
  return hops.flatMap(({ link, receiver: { station } }) => {
    if (typeof link === "string") return [];
    const properties = {
      subject: subject.id,
      transmitter: link.transmitter.id,
      receiver: station.id,
      status,
      detail,
    };
    return [feature(geodesicLine(link.transmitter, station), properties)];
  });
}
