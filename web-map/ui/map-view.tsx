import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatNumber } from "../../pipeline/output/manifest/format.js";
import { rasterValue } from "../data/raster.js";
import { problems, track } from "../state/activity.js";
import { cursor, heights, rasters, seesMissingTerrain } from "../state/cursor.js";
import { analysis, manifest, zoomTo } from "../state/view.js";
import { IconButton } from "./icons.js";

/** Undefined until there is a map to save. */
export const saveMap = signal<(() => void) | undefined>(undefined);

function hasWebGl(): boolean {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

function Readout(): VNode | null {
  if (!cursor.value) return null;
  const { lat, lon, feature } = cursor.value;
  const degrees = (value: number, signs: string): string =>
    `${Math.abs(value).toFixed(4)}° ${signs[value < 0 ? 1 : 0]}`;
  const heightM = heights.value && rasterValue(heights.value, lat, lon);
  const height =
    heightM === undefined
      ? ""
      : Number.isNaN(heightM)
        ? " · no height"
        : ` · about ${formatNumber(Math.round(heightM))} m`;
  const values = [...rasters].flatMap(([{ title, colour }, raster]) => {
    const value = rasterValue(raster, lat, lon) ?? NaN;
    return Number.isNaN(value) ? [] : [`${title}: ${formatNumber(value, 1)} ${colour.unit}`];
  });
  return (
    <div class="readout">
      {[feature, ...values.slice(-4), `${degrees(lat, "NS")} ${degrees(lon, "EW")}${height}`].map(
        (line) => line && <div>{line}</div>,
      )}
    </div>
  );
}

function Problems(): VNode | null {
  if (problems.value.length === 0) return null;
  return (
    <div class="problems" role="alert">
      <div>
        {problems.value.map((text) => (
          <p>{text}</p>
        ))}
      </div>
      <IconButton icon="close" label="Dismiss" onClick={() => (problems.value = [])} />
    </div>
  );
}

export function MapView(): VNode {
  const container = useRef<HTMLDivElement>(null);
  const [drawable] = useState(hasWebGl);
  useLayoutEffect(() => {
    const start = async (element: HTMLElement): Promise<void> => {
      const { createMap, savePicture } = await import("../map/create-map.js");
      const map = await createMap(element);
      saveMap.value = () => track(savePicture(map));
    };
    if (container.current) track(start(container.current));
  }, []);
  const extent = analysis.value?.extent ?? manifest().extent;
  return (
    <main class="map" data-projection={drawable ? analysis.value?.projection : undefined}>
      {drawable ? (
        <>
          <div class="canvas" ref={container} />
          <div class="home">
            <IconButton
              icon="frame"
              label="Zoom to the analysis"
              disabled={!extent}
              onClick={() => zoomTo(extent)}
            />
          </div>
          {seesMissingTerrain.value && (
            <div class="key">
              <span class="swatch hatch" /> No terrain data
            </div>
          )}
          <Readout />
        </>
      ) : (
        <div class="no-map" role="alert">
          <h2>The map needs WebGL 2</h2>
          <p>
            Switch on graphics acceleration in the browser's settings, or try another browser. The findings,
            their details and the downloads work without it, and the report has a map of each analysis.
          </p>
        </div>
      )}
      <Problems />
    </main>
  );
}
