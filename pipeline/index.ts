// The library. What is listed here, and in itu/index.ts, keeps working in later releases; nothing else is public.

export { type RunOptions, type RunResult, runStudy } from "./run/run-study.js";
export { type Gap, openTerrain, type Terrain, type TerrainOptions } from "./run/open-terrain.js";
export { type Register, readStations, type Rejected } from "./ingest/stations/read-stations.js";
export type { Station } from "./ingest/stations/station.js";
export { InputError } from "./ingest/input-error.js";
export { isGap } from "../geo/gap.js";
export type { PathProfile } from "../geo/ground.js";
export type { LatLon } from "../geo/position.js";
export type { AnalysisEntry, Manifest, Stage, Status, Table } from "./output/manifest/manifest.js";
export type { Layer } from "./output/manifest/layer.js";
export * from "./itu/index.js";
