import type { Layer, VectorStyle } from "../../manifest/layer.js";
import { extraEntries, legendEntries } from "../../manifest/legend.js";
import { type Content, type Markup, markup } from "../../markup.js";
import { sentence } from "../elements.js";
import { MISSING_TERRAIN_FILL } from "./backdrop.js";
import { dot, fillOf, strokeOf } from "./vector-layer.js";

export const RASTER_STYLE = { draw: "area", opacity: 0.65, size: 0 } as const;

export function missingTerrainLegend(): Markup {
  return markup`<div>${entryOf(markup`<rect width="18" height="10" fill="${MISSING_TERRAIN_FILL}" stroke="#cbd2d9"/>`, "No terrain data")}</div>`;
}

/** `colours` are those in view; `sampling` says what was left out. */
export function layerLegend(layer: Layer, colours: ReadonlySet<string>, sampling?: string): Content {
  if (colours.size === 0) return undefined;
  const style: VectorStyle =
    layer.kind === "vector" ? layer.style : { ...RASTER_STYLE, colour: layer.colour };
  const colouring = style.colour;
  const { by } = colouring;
  // A scale is shown whole, so that its classes can be read off. Of other colours, only those in use.
  const known = [
    ...legendEntries(by === "scale" ? { ...colouring, unit: "" } : colouring, layer.title).filter(
      ({ colour }) => by === "scale" || colours.has(colour),
    ),
    ...extraEntries(layer).filter(({ colour }) => colours.has(colour)),
  ];
  const others = [...colours].filter((colour) => !known.some((entry) => entry.colour === colour));
  const entries = [
    ...known,
    ...others.map((colour) => ({
      colour,
      label: by === "scale" ? "no value" : by === "status" ? "Not judged" : "Other",
    })),
  ];
  const notes = [layer.note, sampling].map((note) => note !== undefined && markup` <i>${sentence(note)}</i>`);
  return markup`<div>${by !== "tone" && markup`<b>${layer.title}${by === "scale" && `, ${colouring.unit}`}</b> `}${entries.map(({ colour, label }) => entryOf(swatch(style, colour), by === "tone" ? markup`<b>${label}</b>` : label))}${notes}</div>`;
}

function swatch(style: VectorStyle, colour: string): Markup {
  if (style.draw === "point") return dot([9, 5], 4, colour);
  if (style.draw === "line") return markup`<path d="M0 5h18" ${strokeOf(style, colour)}/>`;
  return markup`<path d="M1 1h16v8h-16z" ${fillOf(style, colour)}/><path d="M1 1h16v8h-16z" ${strokeOf(style, colour)}/>`;
}

function entryOf(symbol: Markup, label: Content): Markup {
  return markup`<span class="entry"><svg width="18" height="10">${symbol}</svg>${label}</span>`;
}
