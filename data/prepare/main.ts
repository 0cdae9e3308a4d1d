// The build's last step: cuts large data sets, which are development dependencies, down to what isoflux reads.

import fs from "node:fs";
import { prepareCoordinateSystems } from "./coordinate-systems.js";
import { prepareDatums } from "./datums.js";
import { prepareEnclaves } from "./enclaves.js";
import { prepareLakes } from "./lakes.js";

/** Each is written as dist/prepared/NAME.json. */
const DATA_SETS: Readonly<Record<string, () => unknown>> = {
  "coordinate-systems": prepareCoordinateSystems,
  datums: prepareDatums,
  enclaves: prepareEnclaves,
  lakes: prepareLakes,
};

const folder = new URL("../../prepared/", import.meta.url);
fs.mkdirSync(folder, { recursive: true });
for (const [name, prepare] of Object.entries(DATA_SETS))
  fs.writeFileSync(new URL(`${name}.json`, folder), JSON.stringify(await prepare()));
