import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { idle, launch } from "./chromium.js";

/** A browser for one suite. Every test fails on a console error, a dialog or a request off the page's host. */
export function useBrowser(flags: string[] = []) {
  let browser: Browser;
  const faults: string[] = [];
  beforeAll(async () => void (browser = await launch(flags)));
  afterAll(() => browser?.close());
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  return {
    /** A test that provokes a fault takes it out of this list. */
    faults,
    async open(url: string, viewport = { width: 1280, height: 720 }, ready = idle) {
      const page = await browser.newPage({ viewport, reducedMotion: "reduce" });
      page.setDefaultTimeout(90_000);
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
      page.context().on("request", (request) => {
        const { protocol, host } = new URL(request.url());
        if (/^(http|ws)/.test(protocol) && host !== new URL(url).host)
          faults.push(`off the host: ${request.url()}`);
      });
      await page.goto(url);
      await ready(page);
      return page;
    },
  };
}

export async function click(page: Page, selector: string) {
  await page.locator(selector).first().click();
  await idle(page);
}

export const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();

/** The cells of one column of the table, counted from 1. */
export const column = (page: Page, number: number) => texts(page, `.table tbody td:nth-child(${number})`);

/** The properties of the features of a source that are on the screen. */
export function rendered(page: Page, source: string) {
  return page.evaluate(
    (source) =>
      window.isofluxMap
        .queryRenderedFeatures()
        .filter((feature) => feature.source === source)
        .map(({ properties }) => properties),
    source,
  );
}

/** The number of the map's pixels that differ from those at the call before. */
export function changedPixels(page: Page) {
  return page.evaluate(() => {
    const canvas = window.isofluxMap.redraw().getCanvas();
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    context.drawImage(canvas, 0, 0);
    const before = window["pixels"];
    const now = (window["pixels"] = new Uint32Array(
      context.getImageData(0, 0, canvas.width, canvas.height).data.buffer,
    ));
    return now.reduce((count, pixel, i) => count + Number(pixel !== before?.[i]), 0);
  });
}

/** Where a place is in the window. */
export function onScreen(page: Page, lat: number, lon: number) {
  return page.evaluate(
    (position): [number, number] => {
      const [{ x, y }, { left, top }] = [
        window.isofluxMap.project(position),
        window.isofluxMap.getCanvas().getBoundingClientRect(),
      ];
      return [left + x, top + y];
    },
    { lat, lon },
  );
}

export async function clickMap(page: Page, lat: number, lon: number) {
  await page.mouse.click(...(await onScreen(page, lat, lon)));
  await idle(page);
}
