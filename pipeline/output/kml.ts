import fs from "node:fs/promises";
import path from "node:path";
import { type Zippable, zipSync } from "fflate";
import { DOT_FILE, HIDDEN, kmlColour, placemarks } from "./kml-placemarks.js";
import { allDoubts, doubtLines, qualified } from "./manifest/doubts.js";
import { STATUS_LABELS } from "./manifest/format.js";
import type { Layer, RasterLayer } from "./manifest/layer.js";
import { layerEntries } from "./manifest/legend.js";
import type { AnalysisEntry } from "./manifest/manifest.js";
import { type Content, type Markup, markup } from "./markup.js";
import { rasterPicture } from "./raster-picture.js";
import { sampleFeatures } from "./read-layer.js";
import { indexedPng } from "./site/png.js";

// Google Earth slows to a crawl beyond these.
const MOST = { features: 10_000, pixels: 2048 };

// A zip's dates are local, so this one is the same in every time zone.
const NO_DATE = new Date(2000, 0, 1);

/**
 * Writes an analysis's layers for Google Earth, and returns the file's path within the result: undefined where
 * there is nothing to draw. `synthetic` marks it as made from generated data.
 */
export async function writeKmz(
  dir: string,
  entry: AnalysisEntry,
  synthetic = false,
): Promise<string | undefined> {
  const layers = entry.layers.filter((layer) => layer.kind === "raster" || layer.features > 0);
  if (layers.length === 0) return undefined;
  const pictures: Zippable = { [DOT_FILE]: [dotPng(), { level: 0 }] };
  const styles: Markup[] = [];
  const folders = layers.map((layer, i) => {
    if (layer.kind === "raster") return folder(layer, overlay(dir, layer, i, pictures));
    const { features, note } = sampleFeatures(dir, layer, MOST.features);
    const drawn = placemarks(layer, features, `layer${i}`);
    styles.push(...drawn.styles);
    return folder(layer, drawn.marks, note);
  });
  const verdict = entry.verdict === null ? "No verdict" : STATUS_LABELS[entry.verdict];
  const notes = [...allDoubts(entry).map((doubt) => doubtLines(doubt).join("")), ...entry.warnings];
  const about = markup`<p><b>${qualified(verdict, entry)}.</b> ${entry.summary}</p>${notes.map((text) => markup`<p>${text}</p>`)}`;
  const document = markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<name>${entry.title}${synthetic && " (synthetic data)"}</name><open>1</open><description>${about.text}</description>
${styles}${folders}</Document></kml>
`;
  const file = `${entry.id}/${entry.id}.kmz`;
  const zip = zipSync({ "doc.kml": Buffer.from(document.text), ...pictures }, { level: 1, mtime: NO_DATE });
  await fs.writeFile(path.join(dir, file), zip);
  return file;
}

function folder(layer: Layer, content: Content, sampling?: string): Markup {
  const legend = layerEntries(layer).map(
    ({ label, colour }) => markup`<font color="${colour}">■</font> ${label}<br>`,
  );
  const notes = [layer.note, sampling].map((note) => note !== undefined && markup`<p>${note}</p>`);
  const name = sampling === undefined ? layer.title : `${layer.title} (in part)`;
  return markup`<Folder><name>${name}</name>${!layer.visible && HIDDEN}<description>${markup`${notes}${legend}`.text}</description>
${content}</Folder>
`;
}

function overlay(dir: string, layer: RasterLayer, order: number, pictures: Zippable): Markup {
  const { png, extent } = rasterPicture(dir, layer, MOST.pixels);
  const [west, south, east, north] = extent;
  const file = `layer${order}.png`;
  pictures[file] = [png, { level: 0 }];
  return markup`<GroundOverlay><name>${layer.title}</name>${!layer.visible && HIDDEN}<color>${kmlColour("#ffffff", 0.7)}</color><drawOrder>${order}</drawOrder><Icon><href>${file}</href></Icon><LatLonBox><north>${north}</north><south>${south}</south><east>${east}</east><west>${west}</west></LatLonBox></GroundOverlay>
`;
}

/** A white disc with a dark rim, which a style tints. Google's own icons would be fetched from the network. */
function dotPng(): Uint8Array {
  const size = 32;
  const pixels = Uint8Array.from({ length: size * size }, (_, i) => {
    const radius = Math.hypot((i % size) - 15.5, Math.floor(i / size) - 15.5);
    return radius < 12 ? 2 : radius < 15 ? 1 : 0;
  });
  return indexedPng(size, pixels, [
    [0, 0, 0, 0],
    [40, 40, 40, 255],
    [255, 255, 255, 255],
  ]);
}
