// A program written against 0.1.0. It is only compiled, against the current declarations.
import {
  type Gap,
  InputError,
  isGap,
  type LatLon,
  type Layer,
  type Manifest,
  openTerrain,
  type PathProfile,
  readStations,
  type Register,
  type Rejected,
  type RunOptions,
  type RunResult,
  runStudy,
  type Stage,
  type Station,
  type Status,
  type Table,
  type Terrain,
  type TerrainOptions,
} from "isoflux";
import {
  DomainError,
  f699Pattern,
  freeSpaceLossDb,
  mainBeamExposure,
  maskPfdDbwM2,
  type Mechanism,
  namedPfdMask,
  p452,
  type PfdMask,
} from "isoflux/itu";

export async function run(until: Stage): Promise<[string, number, Status | null, Table, Layer]> {
  const options: RunOptions = {
    out: "result",
    terrain: ["terrain"],
    stations: ["stations.csv"],
    only: ["links"],
    until,
    strict: true,
    jobs: 1,
    cache: false,
    onProgress: () => {},
    onWait: (reason: string) => void reason,
  };
  const { dir, tasks, ...result }: RunResult = await runStudy("study.yaml", options);
  const manifest: Manifest = result.manifest;
  const [{ verdict, tables, layers }] = manifest.analyses;
  return [dir, tasks.computed + tasks.cached, verdict, tables[0], layers[0]];
}

export async function read(): Promise<[Station, string, number, string]> {
  const register: Register = await readStations(["stations.csv"]);
  const rejected: Rejected = register.rejected[0];
  return [register.stations[0], rejected.file, rejected.line, rejected.reason];
}

export const ownGap: Gap = { gap: "no terrain" };

export async function loss(from: Station, to: LatLon): Promise<string | [number, number, Mechanism]> {
  const options: TerrainOptions = { cover: ["cover"], maxVoidKm: 1, cacheMb: 64 };
  const terrain: Terrain = await openTerrain(["terrain", { path: "more", unit: "ft" }], options);
  const heightM: number | Gap = await terrain.heightAt(to);
  if (isGap(heightM)) return heightM.gap;
  const profile: PathProfile | Gap = await terrain.profile(from, to, 100);
  if (isGap(profile)) return profile.gap;
  const { lossDb, mechanism, geometry } = p452({
    profile,
    txHeightM: from.heightM ?? 10,
    rxHeightM: heightM + 10,
    frequencyGHz: 13,
    timePercent: 20,
    latitudeDeg: profile.midpoint.lat,
    deltaN: 45,
    n0: 325,
  });
  return [lossDb, geometry.distanceKm, mechanism];
}

const mask: PfdMask = namedPfdMask("sf1484-37ghz");
export const figures: number[] = [
  f699Pattern({ gainDbi: 44, frequencyGHz: 38 }).offAxisGainDbi(5),
  freeSpaceLossDb(13, 10),
  maskPfdDbwM2(mask, 15),
  mainBeamExposure({ latitudeDeg: 50, inclinationDeg: 5 }).exposedHopsPercent,
];

export function explain(error: unknown): (string | number | undefined)[] {
  if (error instanceof DomainError) return [error.message];
  if (!(error instanceof InputError)) return [];
  return [error.problem, error.fix, error.place.file, error.place.line, error.place.field];
}
