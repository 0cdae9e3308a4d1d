import type { Plot } from "@observablehq/plot";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Chart } from "../../pipeline/output/manifest/chart.js";
import { formatNumber } from "../../pipeline/output/manifest/format.js";
import { track } from "../state/activity.js";
import { IconButton } from "./icons.js";

/** The axes' values under the pointer. */
function valuesAt(svg: SVGSVGElement & Plot, chart: Chart, { clientX, clientY }: PointerEvent): string {
  const { left, top } = svg.getBoundingClientRect();
  const parts = (["x", "y"] as const).map((name) => {
    const { range = [], invert } = svg.scale(name) ?? {};
    const [from, to] = [...(range as Iterable<number>)];
    const at = name === "x" ? clientX - left : clientY - top;
    if (!invert || (at - from) * (at - to) > 0) return undefined;
    return `${chart[name].label}: ${formatNumber(Number(invert(at)), 1)}`;
  });
  return parts.includes(undefined) ? "" : parts.join(" · ");
}

function Drawing({ chart, large }: { chart: Chart; large?: boolean }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const [values, setValues] = useState("");
  useEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    let drawnWidth = 0;
    const draw = async (): Promise<void> => {
      const { plotChart } = await import("../../pipeline/output/manifest/plot.js");
      const width = element.clientWidth;
      if (width === 0 || width === drawnWidth) return;
      drawnWidth = width;
      const height = large ? Math.min(0.6 * width, 0.66 * innerHeight) : Math.min(0.62 * width + 20, 300);
      const svg = plotChart(chart, { width, height }) as SVGSVGElement & Plot;
      svg.addEventListener("pointermove", (event) => setValues(valuesAt(svg, chart, event)));
      svg.addEventListener("pointerleave", () => setValues(""));
      element.replaceChildren(svg);
    };
    const observer = new ResizeObserver(() => requestAnimationFrame(() => track(draw())));
    observer.observe(element);
    track(draw());
    return () => observer.disconnect();
  }, [chart, large]);
  return (
    <>
      <div class="drawing" ref={holder} />
      <p class="values">{values}</p>
    </>
  );
}

export function ChartFigure({ chart }: { chart: Chart }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [large, setLarge] = useState(false);
  useEffect(() => void (large && dialog.current?.showModal()), [large]);
  return (
    <figure>
      <figcaption class="heading">
        <h3>{chart.title}</h3>
        <IconButton icon="enlarge" label="Enlarge the chart" onClick={() => setLarge(true)} />
      </figcaption>
      <Drawing chart={chart} />
      {large && (
        <dialog ref={dialog} aria-label={chart.title} onClose={() => setLarge(false)}>
          <div class="heading">
            <h2>{chart.title}</h2>
            <IconButton icon="close" label="Close the chart" onClick={() => dialog.current?.close()} />
          </div>
          <Drawing chart={chart} large />
        </dialog>
      )}
    </figure>
  );
}
