import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatCount, formatNumber, STATUS_LABELS, STATUSES } from "../../pipeline/output/manifest/format.js";
import type { Layer, Scale } from "../../pipeline/output/manifest/layer.js";
import { extraEntries, legendEntries } from "../../pipeline/output/manifest/legend.js";
import { TONES } from "../../pipeline/output/manifest/palette.js";
import { isClustered } from "../map/vector-layers.js";
import { showLayer, shown, zoomTo } from "../state/view.js";
import { Download } from "./download.js";
import { IconButton } from "./icons.js";

// A study of many transmitters has rasters for each.
const FIRST_LAYERS = 30;
const MOST_BREAKS_IN_A_BAR = 8;

function Swatch({ layer, colour }: { layer: Layer; colour: string }): VNode {
  const shape =
    layer.kind === "raster" ? "raster" : `${layer.style.draw} ${layer.style.dashed ? "dashed" : ""}`;
  return <span class={`swatch ${shape}`} style={{ color: colour }} />;
}

function ScaleBar({ scale }: { scale: Scale }): VNode {
  return (
    <div class="ramp">
      {legendEntries(scale).map(({ label, colour }, i) => (
        <span title={label} style={{ borderColor: colour }}>
          {i > 0 && <span>{formatNumber(scale.breaks[i - 1])}</span>}
        </span>
      ))}
      <small class={scale.unit.length > 4 ? "long" : undefined}>{scale.unit}</small>
    </div>
  );
}

function Legend({ layer }: { layer: Layer }): VNode | null {
  const colouring = layer.kind === "vector" ? layer.style.colour : layer.colour;
  if (colouring.by === "tone" || colouring.by === "status") return null;
  const isBar = colouring.by === "scale" && colouring.breaks.length <= MOST_BREAKS_IN_A_BAR;
  const entries = [...(isBar ? [] : legendEntries(colouring)), ...extraEntries(layer)];
  return (
    <>
      {isBar && <ScaleBar scale={colouring} />}
      <ul class="legend">
        {entries.map(({ label, colour }) => (
          <li>
            <Swatch layer={layer} colour={colour} />
            {label}
          </li>
        ))}
      </ul>
    </>
  );
}

function LayerItem({ layer }: { layer: Layer }): VNode {
  const opacity = shown.value.get(layer.path);
  const [open, setOpen] = useState(false);
  const vector = layer.kind === "vector" ? layer : undefined;
  const colouring = vector?.style.colour;
  const on = opacity !== undefined && vector?.features !== 0;
  return (
    <li class="layer" data-layer={layer.path}>
      <div class="line">
        <label>
          <input
            type="checkbox"
            checked={opacity !== undefined}
            onChange={(event) => showLayer(layer, event.currentTarget.checked ? 1 : undefined)}
          />
          {colouring?.by === "tone" && <Swatch layer={layer} colour={TONES[colouring.tone]} />}
          {colouring?.by === "status" && (
            <span class="by-status" title="Coloured by status">
              {STATUSES.map((status) => (
                <Swatch layer={layer} colour={TONES[status]} />
              ))}
            </span>
          )}
          <span class="title">{layer.title}</span>
        </label>
        {vector && <span class="count">{vector.features === 0 ? "none" : formatCount(vector.features)}</span>}
        <IconButton
          icon={open ? "up" : "down"}
          label={`Options of ${layer.title}`}
          onClick={() => setOpen(!open)}
        />
      </div>
      {open && (
        <div class="line options">
          <label>
            Opacity
            <input
              type="range"
              min={5}
              max={100}
              step={5}
              value={100 * (opacity ?? 1)}
              onInput={(event) => showLayer(layer, event.currentTarget.valueAsNumber / 100)}
            />
          </label>
          <IconButton
            icon="frame"
            label={`Zoom to ${layer.title}`}
            disabled={!layer.extent}
            onClick={() => zoomTo(layer.extent)}
          />
          <Download path={layer.path} title={layer.title} text={vector ? "GeoJSON" : "GeoTIFF"} />
        </div>
      )}
      {on && <Legend layer={layer} />}
      {on && layer.note && <p class="note">{layer.note}</p>}
      {on && vector && isClustered(vector) && (
        <p class="note">A cluster has the colour of its worst point.</p>
      )}
    </li>
  );
}

/** Topmost first, as on the map. */
export function LayerList({ layers }: { layers: readonly Layer[] }): VNode {
  const [all, setAll] = useState(false);
  const listed = layers
    .toReversed()
    .filter(({ path, visible }, i) => all || i < FIRST_LAYERS || visible || shown.value.has(path));
  return (
    <ul class="layers">
      {layers.some((layer) => layer.kind === "vector" && layer.style.colour.by === "status") && (
        <li>
          <ul class="legend">
            {STATUSES.map((status) => (
              <li>
                <span class="swatch point" style={{ color: TONES[status] }} />
                {STATUS_LABELS[status]}
              </li>
            ))}
          </ul>
        </li>
      )}
      {listed.map((layer) => (
        <LayerItem key={layer.path} layer={layer} />
      ))}
      {listed.length < layers.length && (
        <li>
          <button onClick={() => setAll(true)}>List all {formatCount(layers.length)} layers</button>
        </li>
      )}
    </ul>
  );
}
