import fs from "node:fs";
import path from "node:path";

/** Whether a program is on PATH, for tests that are skipped without it. */
export const hasTool = (name: string) =>
  (process.env.PATH ?? "").split(path.delimiter).some((folder) => fs.existsSync(path.join(folder, name)));
