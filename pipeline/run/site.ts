import { naturalEarthLand } from "../ingest/borders/natural-earth.js";
import type { Manifest } from "../output/manifest/manifest.js";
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
  return { ...manifest, basemap };
}
