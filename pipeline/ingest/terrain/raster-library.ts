import path from "node:path";
import { MEAN_DEGREE_KM } from "../../../geo/position.js";
import { type Misplaced, sayError } from "../../../geo/position-error.js";
import { buildLattice } from "../../../geo/terrain/lattice.js";
import type { Raster } from "../../../geo/terrain/raster.js";
import { isCoarse } from "../../../geo/zones/surface.js";
import type { RasterSource } from "../ground/ground-settings.js";
import { accuracyOf } from "./accuracy.js";
import { findRasters } from "./find-rasters.js";
import { type Footprint, footprintOf } from "./footprint.js";
import type { NamedProjection, RasterFile } from "./raster-file.js";
import { toPosts, type Role } from "./values.js";

/** Numbers the rasters and their coordinate systems, and decodes what is asked of them by number. */
export class RasterLibrary {
  readonly assumptions = new Set<string>();
  readonly warnings = new Set<string>();
  readonly misplaced: Misplaced[] = [];
  private readonly said = new Set<string>();
  private readonly files: { readonly raster: RasterFile; readonly role: Role }[] = [];
  private readonly projections: NamedProjection[] = [];

  /** In order of precedence: source by source, and within a folder the finest first. */
  async add(sources: readonly RasterSource[], role: Role, allowEmpty = false): Promise<Raster[]> {
    const rasters: Raster[] = [];
    for (const source of sources) {
      const found = (await findRasters(source, role, allowEmpty)).map((raster) => {
        const footprint = footprintOf(raster);
        // Rounded, so that tiles of one set keep the order of their names.
        return { raster, footprint, fineness: Math.round(8 * Math.log2(footprint.spacingDeg)) };
      });
      found.sort((a, b) => a.fineness - b.fineness);
      for (const { raster, footprint } of found) rasters.push(this.register(raster, footprint, role));
    }
    const coarse = role === "terrain" ? rasters.find(isCoarse) : undefined;
    if (coarse) {
      const spacing = `${(coarse.spacingDeg * MEAN_DEGREE_KM).toFixed(0)} km`;
      this.assumptions.add(
        `Where no terrain before it has data, heights come from ${path.basename(coarse.file)}, whose posts are ${spacing} apart.`,
      );
    }
    return rasters;
  }

  async posts(id: number, block: number): Promise<Int16Array | Float32Array> {
    const { raster, role } = this.files[id];
    return toPosts(await raster.read(block), raster.coding, role, raster.file);
  }

  lattice(crs: number, patch: number): Float64Array {
    return buildLattice(patch, (point) => this.projections[crs].fromWgs84(point));
  }

  private register(raster: RasterFile, footprint: Footprint, role: Role): Raster {
    const { file, width, height, blockWidth, blockHeight, projection, toPosts, warning } = raster;
    let crs = this.projections.findIndex(({ definition }) => definition === projection?.definition);
    if (projection && crs < 0) crs = this.projections.push(projection) - 1;
    this.noteAccuracy(raster, footprint, role);
    if (warning && ![...this.warnings].some((text) => text.includes(warning))) {
      this.warnings.add(`${path.basename(file)} ${warning}.`);
    }
    const id = this.files.push({ raster, role }) - 1;
    const geographic = projection?.geographic ?? true;
    return { id, file, width, height, blockWidth, blockHeight, crs, geographic, toPosts, ...footprint };
  }

  /** Of thousands of like tiles, the first speaks for all. */
  private noteAccuracy(raster: RasterFile, { bounds }: Footprint, role: Role): void {
    const { assumption, error } = accuracyOf(raster, role);
    const name = path.basename(raster.file);
    const isNew = (what: string): boolean => this.said.size < this.said.add(what).size;
    if (assumption && isNew(assumption)) this.assumptions.add(`${name}: ${assumption}.`);
    if (error && isNew(error.cause)) this.warnings.add(`${name} ${sayError(error)}.`);
    if (error) this.misplaced.push({ name, bounds, error, givesZones: role === "zones" });
  }
}
