import fs from "node:fs";
import path from "node:path";
import { MEAN_DEGREE_KM } from "../../../geo/position.js";
import { type Misplaced, sayError } from "../../../geo/position-error.js";
import type { BlockCache } from "../../../geo/terrain/blocks.js";
import { buildLattice } from "../../../geo/terrain/lattice.js";
import type { Raster } from "../../../geo/terrain/raster.js";
import { isCoarse } from "../../../geo/zones/surface.js";
import type { RasterSource } from "../ground/ground-settings.js";
import { InputError } from "../input-error.js";
import { accuracyOf } from "./accuracy.js";
import { findRasters } from "./find-rasters.js";
import { type Footprint, footprintOf } from "./footprint.js";
import { isVouchedFor } from "./not-terrain.js";
import type { NamedProjection, RasterFile } from "./raster-file.js";
import { TerrainChecks, type TerrainFile } from "./terrain-checks.js";
import { toPosts, type Role } from "./values.js";

/** Numbers the rasters and their coordinate systems, and decodes what is asked of them by number. */
export class RasterLibrary {
  readonly assumptions = new Set<string>();
  readonly warnings = new Set<string>();
  readonly misplaced: Misplaced[] = [];
  private readonly said = new Set<string>();
  private readonly files: (TerrainFile & { readonly role: Role })[] = [];
  private readonly projections: NamedProjection[] = [];
  private terrain: readonly Raster[] = [];
  private checks?: TerrainChecks;
  /** Sidecars that were looked for, and would change the ground if they came. */
  readonly absentFiles: string[] = [];

  /** In order of precedence: source by source, and within a folder the finest first. */
  async add(sources: readonly RasterSource[], role: Role, allowEmpty = false): Promise<Raster[]> {
    const rasters: Raster[] = [];
    for (const source of sources) {
      const { rasters: files, passedOver, named } = await findRasters(source, role, allowEmpty);
      this.warnOf(passedOver);
      const finenesses = new Map<string | RasterFile, number>();
      const found = files.map((raster) => {
        const footprint = footprintOf(raster);
        // Rounded, so that tiles of one set keep the order of their names. Those of a VRT keep its order.
        const set = raster.vrt ?? raster;
        const fineness = finenesses.get(set) ?? Math.round(8 * Math.log2(footprint.spacingDeg));
        finenesses.set(set, fineness);
        return { raster, footprint, fineness };
      });
      found.sort((a, b) => a.fineness - b.fineness);
      const vouchedFor = isVouchedFor({ source, role, named });
      for (const { raster, footprint } of found)
        rasters.push(this.register({ raster, source, vouchedFor }, footprint, role));
    }
    if (role === "terrain") this.terrain = rasters;
    const coarse = role === "terrain" ? rasters.find(isCoarse) : undefined;
    if (coarse) {
      const spacing = `${(coarse.spacingDeg * MEAN_DEGREE_KM).toFixed(0)} km`;
      this.assumptions.add(
        `Where no terrain before it has data, heights come from ${path.basename(coarse.file)}, whose posts are ${spacing} apart.`,
      );
    }
    return rasters;
  }

  /** `cache` gives the coast, by which zero fill is told from the sea. */
  async posts(id: number, block: number, cache: BlockCache): Promise<Int16Array | Float32Array> {
    const { raster, role } = this.files[id];
    if (role === "terrain")
      return (this.checks ??= new TerrainChecks(this.terrain, this.files, cache)).posts(id, block);
    return toPosts(await raster.read(block), raster.coding, role, raster.name);
  }

  lattice(crs: number, patch: number): Float64Array {
    return buildLattice(patch, (point) => this.projections[crs].fromWgs84(point));
  }

  /** Of many files that are passed over for one reason, the first speaks for all. */
  private warnOf(passedOver: readonly InputError[]): void {
    for (const problem of new Set(passedOver.map((error) => error.problem))) {
      const [{ place, fix }, ...more] = passedOver.filter((error) => error.problem === problem);
      const name = path.basename(place.file ?? "");
      const subject =
        more.length > 0 ? `${name} and ${more.length} more are not used` : `${name} is not used`;
      this.warnings.add(new InputError(problem, fix, { file: subject, field: place.field }).message);
    }
  }

  private register(entry: TerrainFile, footprint: Footprint, role: Role): Raster {
    const { raster } = entry;
    const { file, width, height, blockWidth, blockHeight, projection, toPosts } = raster;
    let crs = this.projections.findIndex(({ definition }) => definition === projection?.definition);
    if (projection && crs < 0) crs = this.projections.push(projection) - 1;
    this.noteAccuracy(raster, footprint, role);
    const id = this.files.push({ ...entry, role }) - 1;
    const sidecars: string[] = [];
    for (const sought of raster.sidecars ?? [])
      (fs.existsSync(sought) ? sidecars : this.absentFiles).push(sought);
    const geographic = projection?.geographic ?? true;
    return {
      id,
      file,
      sidecars,
      width,
      height,
      blockWidth,
      blockHeight,
      crs,
      geographic,
      toPosts,
      ...footprint,
    };
  }

  /** Of thousands of like tiles, the first speaks for all. */
  private noteAccuracy(raster: RasterFile, { bounds }: Footprint, role: Role): void {
    const { assumption, error } = accuracyOf(raster, role);
    const name = path.basename(raster.name);
    const isNew = (what: string): boolean => this.said.size < this.said.add(what).size;
    if (assumption && isNew(assumption)) this.assumptions.add(`${name}: ${assumption}.`);
    if (error && isNew(error.cause)) this.warnings.add(`${name} ${sayError(error)}.`);
    if (error) this.misplaced.push({ name, bounds, error, givesZones: role === "zones" });
  }
}
