import fs from "node:fs";
import path from "node:path";
import { fields, header, importEntry, isoflux } from "./surface.js";

/** The fields of what the library's functions give, in a folder of frozen studies. */
export async function returnedFields(root, folder) {
  const { openTerrain, readStations, runStudy } = await importEntry(root, "isoflux");
  const terrain = await openTerrain([path.join(folder, "terrain")]);
  const options = { out: path.join(folder, "library"), until: "ingest", jobs: 1 };
  const result = await runStudy(path.join(folder, "stored.yaml"), options);
  return {
    readStations: fields(await readStations([path.join(folder, "stations.csv")])),
    profile: fields(await terrain.profile({ lat: 50.5, lon: 15.5 }, { lat: 50.6, lon: 15.6 })),
    runStudy: fields({ ...result, manifest: { format_version: result.manifest.format_version } }),
  };
}

/** The columns of the CSV that commands print or write, in a folder of frozen studies. */
export async function printedColumns(root, folder) {
  const printed = async (line) => header((await isoflux(root, line.split(" "), folder)).stdout);
  const written = (file) => header(fs.readFileSync(path.join(folder, file), "utf8"));
  fs.cpSync(path.join(folder, "stations.csv"), path.join(folder, "lists/stations.csv"));
  await isoflux(root, "batch lists --study stored.yaml --out batch --jobs 1".split(" "), folder);
  const item = fs.readdirSync(path.join(folder, "batch")).find((name) => !name.includes("."));
  return {
    batch: written("batch/summary.csv"),
    stations: await printed("stations stations.csv --rejected rejected.csv"),
    "stations --rejected": written("rejected.csv"),
    profile: await printed("profile --terrain terrain --from 50.5,15.5 --to 50.6,15.6"),
    loss: await printed(`loss batch/${item}/links/losses.csv`),
  };
}
