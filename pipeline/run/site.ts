import { naturalEarthLand } from "../ingest/borders/natural-earth.js";
import { writeKmz } from "../output/kml.js";
import type { Manifest } from "../output/manifest/manifest.js";
import { writeReport } from "../output/report/write-report.js";
import { detailBounds, writeSite } from "../output/site/write-site.js";
import type { PlannedStudy } from "./plan-study.js";

/** The site stage: the viewer with its basemap, the KMZ files and the report. */
export async function addSite(dir: string, manifest: Manifest, planned: PlannedStudy): Promise<Manifest> {
  const { extent, analyses } = manifest;
  const basemap = await writeSite(dir, {
    extent,
    globe: analyses.some(({ projection }) => projection === "globe"),
    ground: planned.ground,
    countries: await planned.countries(),
    // Not the study's own coast, which may cover only a part of the map.
    land: naturalEarthLand("10m", detailBounds(extent)),
    styleUrl: planned.study.basemap_style_url,
  });
  const withKmz = [];
  for (const entry of analyses)
    withKmz.push({ ...entry, kmz: await writeKmz(dir, entry, manifest.synthetic) });
  const complete = { ...manifest, analyses: withKmz, basemap };
  await writeReport(dir, complete);
  return complete;
}
