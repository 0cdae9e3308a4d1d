import path from "node:path";
import type { Feature } from "geojson";
import type { Grid } from "../../../geo/grid.js";
import type { Profile } from "../../../geo/ground.js";
import { wrapLongitude } from "../../../geo/position.js";
import type { FileSpec, LayerSpec, ResultWriter, TableSpec } from "../../analyses/analysis.js";
import type { Doubts } from "../../analyses/common/doubts/doubts.js";
import { writeCsv } from "../../output/csv.js";
import { NameRegister } from "../../output/file-names.js";
import { writeFile } from "../../output/file-sink.js";
import { FindingsFile } from "../../output/findings-file.js";
import { writeGeoJson } from "../../output/geojson.js";
import { encodeGeoTiff } from "../../output/geotiff.js";
import type { Chart } from "../../output/manifest/chart.js";
import type { Detail } from "../../output/manifest/detail.js";
import { CAUSE_COLUMNS, type Finding, FINDING_COLUMNS, type Row } from "../../output/manifest/finding.js";
import type { Layer, Scale, VectorStyle } from "../../output/manifest/layer.js";
import { type Stage, STAGES, type Table } from "../../output/manifest/manifest.js";
import { profileCsv } from "../../output/profile-csv.js";
import { roundedJson } from "../../output/rounding.js";

export const reaches = (until: Stage, stage: Stage): boolean =>
  STAGES.indexOf(until) >= STAGES.indexOf(stage);

/** Writes one analysis's files, leaving out those of the stages after `until`, and lists them for the manifest. */
export class AnalysisFolder implements ResultWriter {
  readonly tables: Table[] = [];
  readonly layers: Layer[] = [];
  readonly charts: Chart[] = [];
  readonly findings: FindingsFile;
  /** The tiles for want of which a finding is not assessed. */
  readonly missingTiles = new Set<string>();
  private readonly apart: [Omit<Table, "columns" | "rows">, FindingsFile][] = [];
  private readonly folders = new Map<string, string>();
  private readonly folderNames = new NameRegister(["profiles", "details"]);
  private readonly detailNames = new NameRegister();
  private readonly profileNames = new NameRegister();

  constructor(
    private readonly dir: string,
    private readonly id: string,
    findingColumns: readonly string[],
    private readonly until: Stage,
    private readonly doubts: Doubts,
  ) {
    const columns = [...new Set([...FINDING_COLUMNS, ...findingColumns, ...CAUSE_COLUMNS])];
    this.findings = new FindingsFile(path.join(dir, id, "findings.csv"), columns);
  }

  finding(finding: Finding): void {
    this.findings.add(finding);
    this.doubts.count(finding);
    if (typeof finding.missing_tiles === "string")
      for (const tile of finding.missing_tiles.split(" ")) this.missingTiles.add(tile);
  }

  findingsApart(spec: FileSpec): (finding: Finding) => void {
    const named = this.place(spec, "csv");
    const file = new FindingsFile(path.join(this.dir, named.path), this.findings.columns);
    this.apart.push([named, file]);
    return (finding) => file.add(finding);
  }

  table(spec: TableSpec, rows: Iterable<Row>): void {
    if (!reaches(this.until, spec.stage ?? "assess")) return;
    const named = this.place(spec, "csv");
    const count = writeCsv(path.join(this.dir, named.path), spec.columns, rows);
    this.tables.push({ ...named, columns: spec.columns, rows: count, in_report: spec.inReport });
  }

  layer(spec: LayerSpec & { readonly style: VectorStyle }, features: Iterable<Feature>): void {
    if (!reaches(this.until, "layers")) return;
    const { note, visible = true, style } = spec;
    const named = this.place(spec, "geojson");
    const written = writeGeoJson(path.join(this.dir, named.path), features);
    this.layers.push({ kind: "vector", ...named, note, visible, ...written, style });
  }

  raster(spec: LayerSpec & { readonly colour: Scale; readonly stage?: Stage }, grid: Grid): void {
    if (!reaches(this.until, spec.stage ?? "loss")) return;
    const { note, visible = true, colour } = spec;
    const named = this.place(spec, "tif");
    writeFile(path.join(this.dir, named.path), (sink) => sink.writeBytes(encodeGeoTiff(grid)));
    const west = wrapLongitude(grid.westDeg);
    const south = grid.northDeg - grid.height * grid.latStepDeg;
    const extent = [west, south, west + grid.width * grid.lonStepDeg, grid.northDeg] as const;
    this.layers.push({ kind: "raster", ...named, note, visible, extent, colour });
  }

  chart(chart: Chart): void {
    if (reaches(this.until, "assess")) this.charts.push(JSON.parse(roundedJson(chart)) as Chart);
  }

  detail(name: string, detail: Detail): string {
    const file = `${this.id}/details/${this.detailNames.take(name)}.json`;
    if (reaches(this.until, "assess")) this.write(file, `${roundedJson(detail)}\n`);
    return file;
  }

  profile(name: string, profile: Profile): string {
    const file = `${this.profileNames.take(name)}.csv`;
    this.write(`${this.id}/profiles/${file}`, profileCsv(profile));
    return file;
  }

  /** Sorts the findings into their file, which becomes the first table. */
  finish(): void {
    if (!reaches(this.until, "assess")) return;
    const finished = (named: Omit<Table, "columns" | "rows">, file: FindingsFile): Table => {
      file.finish();
      return {
        ...named,
        columns: file.columns,
        rows: Object.values(file.counts).reduce((sum, count) => sum + count),
      };
    };
    this.tables.unshift(finished(this.place({ name: "findings", title: "Findings" }, "csv"), this.findings));
    this.tables.push(...this.apart.map(([named, file]) => finished(named, file)));
  }

  close(): void {
    for (const file of [this.findings, ...this.apart.map(([, one]) => one)]) file.close();
  }

  private write(file: string, text: string): void {
    writeFile(path.join(this.dir, file), (sink) => sink.write(text));
  }

  private place(
    { name, title, folder }: FileSpec,
    extension: string,
  ): { name: string; title: string; path: string } {
    if (folder !== undefined && !this.folders.has(folder)) {
      // A folder named like a file could meet one of the analysis's own.
      this.folders.set(
        folder,
        this.folderNames.take(/\.(csv|geojson|tif|kmz)$/i.test(folder) ? `${folder}_` : folder),
      );
    }
    const unique = folder === undefined ? name : `${this.folders.get(folder)}/${name}`;
    return { name: unique, title, path: `${this.id}/${unique}.${extension}` };
  }
}
