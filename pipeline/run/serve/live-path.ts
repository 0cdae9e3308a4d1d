import fs from "node:fs";
import { isGap } from "../../../geo/gap.js";
import { traceGeodesic } from "../../../geo/shapes/curve.js";
import type { Air, TaskContext } from "../../analyses/analysis.js";
import { pathLoss, terrainPath } from "../../analyses/common/paths/path-loss.js";
import { pathPanels } from "../../analyses/common/present/path-report.js";
import type { GroundSettings } from "../../ingest/ground/ground-settings.js";
import { openGround } from "../../ingest/ground/open-ground.js";
import { InputError } from "../../ingest/input-error.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { LivePath } from "../../output/manifest/live.js";
import { pathQuery } from "./path-query.js";

let opened: { key: string; context: Promise<TaskContext> } | undefined;

/** The ground is opened at the first question, and again when another run has changed its settings or its files. */
function contextOf(groundFile: string): Promise<TaskContext> {
  const key = `${groundFile} ${fs.statSync(groundFile).mtimeMs}`;
  if (opened?.key !== key) {
    const { settings, air } = JSON.parse(fs.readFileSync(groundFile, "utf8")) as {
      settings: GroundSettings;
      air: Air;
    };
    opened = { key, context: openGround(settings).then((ground) => ({ ground, air })) };
    opened.context.catch(() => (opened = undefined));
  }
  return opened.context;
}

/** The profile and P.452 loss between two points, by the code that the analyses use. */
export async function livePath(groundFile: string, parameters: URLSearchParams): Promise<LivePath> {
  const { tx, rx, request } = pathQuery(parameters);
  const path = await terrainPath(await contextOf(groundFile), tx, rx);
  if (isGap(path)) throw new InputError(`Not assessed: ${path.gap}.`, "");
  const loss = pathLoss(path, request);
  if (isGap(loss)) throw new InputError(`Not assessed: ${loss.gap}.`, "");
  const mechanism = loss.mechanism.replaceAll("-", " ");
  return {
    title: `${formatNumber(loss.lossDb)} dB over ${formatNumber(path.distanceKm)} km, by ${mechanism}`,
    panels: pathPanels(path, loss),
    line: traceGeodesic(tx, rx).map(([lon, lat]) => [lon - 360 * Math.round((lon - tx.lon) / 360), lat]),
  };
}
