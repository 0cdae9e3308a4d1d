import type { Feature } from "geojson";
import { isGap } from "../../../geo/gap.js";
import { feature, point } from "../../../geo/shapes/line.js";
import type { LayerSpec, RunContext } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import { byLevel } from "../common/present/colours.js";
import { findingPoints, layers, pathFeature } from "../common/present/layers.js";
import { sumByCell } from "./grid-points.js";
import type { Judged, JudgedSystem } from "./judge.js";
import { cellOutline } from "./lattice.js";
import { areaRow, meanDb, receiverRow, zoneCells } from "./tables.js";
import { extentOf } from "./zones.js";

const CLASS_DB = 10;
const CLASSES = 6;

export function writeLayers(judged: Judged, details: ReadonlyMap<string, string>, context: RunContext): void {
  const { scope, systems, others, highestByPoint } = judged;
  const { lattice, areas, cells, excluded } = scope.grid;
  const draw = layers(context.out);
  writeContributions(judged, context);

  const outlines = areas.map((area) => {
    const { firstPoint, pointCount } = area;
    return feature(cellOutline(lattice, cells.slice(firstPoint, firstPoint + pointCount)), areaRow(area));
  });
  draw.line("areas", "Areas of the mobile stations", outlines, { colour: "ink", size: 1, dashed: true });
  const shade = (
    name: string,
    title: string,
    colour: "neutral" | "not-assessed",
    own: ReadonlySet<number>,
  ): void => {
    if (own.size > 0)
      draw.area(name, title, [feature(cellOutline(lattice, own), { cells: own.size })], { colour });
  };
  const unknown = new Set(cells.filter((_, i) => Number.isNaN(highestByPoint[i])));
  shade("excluded", "Excluded by the study", "neutral", excluded);
  shade("not-assessed", "Cells with a path that could not be assessed", "not-assessed", unknown);

  const zones = systems.flatMap((system) => (system.zone?.isConfirmed ? { system, ...system.zone } : []));
  if (zones.length > 0) {
    const look = {
      colour: "exceeds",
      note: "Whole grid cells, in order of the harm they do. Their traffic is lost, not moved",
    } as const;
    const all = extentOf(new Set(zones.flatMap((zone) => [...zone.cells])), scope.grid);
    const size = { cells: all.cells.size, area_km2: all.areaKm2, traffic_percent: all.trafficPercent };
    draw.line("exclusion-combined", "All exclusion zones together", [feature(all.outline, size)], {
      ...look,
      size: 1.5,
    });
    const each = zones.map(({ system, outline }) =>
      feature(outline, { ...zoneCells(system), detail: details.get(system.id) }),
    );
    draw.area("exclusion", "Exclusion zone of each receiver and route", each, {
      ...look,
      opacity: 0.3,
      visible: false,
    });
  }

  const hopLines = ({ id: subject, ends, worst: { status } }: JudgedSystem): Feature[] =>
    ends.flatMap(({ wanted, receiver: { station } }) => {
      if (isGap(wanted)) return [];
      const ids = { subject, transmitter: wanted.transmitter.id, receiver: station.id };
      return pathFeature(wanted.transmitter, station, { ...ids, status, detail: details.get(subject) });
    });
  const routes = systems.filter(({ isRoute }) => isRoute).flatMap(hopLines);
  const receivers = systems.filter(({ isRoute }) => !isRoute);
  if (systems.length > receivers.length)
    draw.line("routes", "Routes, from end to end", routes, { size: 7, opacity: 0.35 });
  draw.line("hops", "Hops", receivers.flatMap(hopLines), { size: 2 });
  const unsimulated = groupBy(others, ({ subject }) => subject);
  for (const { id } of scope.options.routes ?? []) unsimulated.delete(id);
  const points = findingPoints([...unsimulated.values()].map(([first]) => first));
  for (const one of receivers.toReversed())
    points.push(feature(point(one.stations[0]), { ...receiverRow(one), detail: details.get(one.id) }));
  draw.point("receivers", "Receivers", points, { size: 6, label: "subject" });
}

function writeContributions({ scope: { grid }, systems, highestByPoint }: Judged, context: RunContext): void {
  const highest = highestByPoint.reduce((most, mean) => (mean > most ? mean : most), 0);
  const topDb = CLASS_DB * Math.floor(Math.max(meanDb(highest), -80) / CLASS_DB);
  const breaks = Array.from({ length: CLASSES }, (_, i) => topDb - (CLASSES - 1 - i) * CLASS_DB);
  const colour = byLevel("mean_i_over_n_db", "dB", breaks);
  const note = "A cell's part of the mean I/N, with its traffic and P.452's whole distribution";
  const write = (spec: Omit<LayerSpec, "name">, byPoint: Float32Array): void => {
    const means = [...sumByCell(grid, byPoint)].filter(([, mean]) => mean > 0);
    const raster = grid.lattice.raster(new Map(means.map(([cell, mean]) => [cell, meanDb(mean)])));
    if (raster) context.out.raster({ name: "contribution", ...spec, note, colour, stage: "layers" }, raster);
    else if (means.length > 0)
      context.notes.warn("The areas lie too far apart for a map of contributions at this grid step");
  };
  for (const { id, contributions } of systems.toReversed())
    for (const means of contributions)
      write({ folder: id, title: `Contribution to ${id}`, visible: false }, means);
  write({ title: "Contribution to interference, at the receiver that gets most" }, highestByPoint);
}
