import fs from "node:fs";
import path from "node:path";
import { InputError } from "../../ingest/input-error.js";
import { isRecord } from "../../ingest/json.js";
import { filesUnder, MANIFEST, privatePath } from "./layout.js";
import { tryLock } from "./lock.js";

/*
 * A run writes into `staging`. Renaming that to `ready` commits it; a handful of renames then put it in place, the
 * manifest last. A kill before the commit leaves the earlier result untouched, and after it whoever opens the folder
 * next finishes the move. Only files that the earlier manifest lists are ever replaced or removed.
 */

/** The files of the result whose manifest is in this folder: none, where there is no such manifest. */
export function resultFiles(dir: string): Set<string> {
  try {
    const manifest: unknown = JSON.parse(fs.readFileSync(path.join(dir, MANIFEST), "utf8"));
    if (!isRecord(manifest) || !("format_version" in manifest) || !Array.isArray(manifest.files))
      return new Set();
    const inside = (file: string): boolean => file.split(/[/\\]/).every((part) => /^[^.:][^:]*$/.test(part));
    return new Set([MANIFEST, ...manifest.files.map(String).filter(inside)]);
  } catch {
    return new Set();
  }
}

/** Refuses to go on where writing one of these files would replace something that isoflux did not write. */
export function checkRoom(dir: string, files: Iterable<string>): void {
  const own = resultFiles(dir);
  const checked = new Set<string>();
  for (const file of files) {
    for (let part = file; part !== "." && !checked.has(part); part = path.posix.dirname(part)) {
      checked.add(part);
      const stats = lstat(path.join(dir, part));
      if (!stats || own.has(part) || (part !== file && stats.isDirectory())) continue;
      const fix = "move it away, or give another folder with --out";
      throw new InputError("this is in the result's way, and no manifest.json lists it as isoflux's", fix, {
        file: path.join(dir, part),
      });
    }
  }
}

/** Makes the staged result the folder's. The caller holds the lock. */
export function publish(dir: string): void {
  const staging = privatePath(dir, "staging");
  checkRoom(dir, filesUnder(staging));
  fs.renameSync(staging, privatePath(dir, "ready"));
  finishPublishing(dir);
}

/** Completes a move that a kill interrupted, unless a run has the folder. */
export function recoverResult(dir: string): void {
  if (!fs.existsSync(privatePath(dir, "ready"))) return;
  const release = tryLock(privatePath(dir, "locks"));
  if (release === undefined) return;
  try {
    finishPublishing(dir);
  } finally {
    release();
  }
}

/** Safe to repeat from any point. The caller holds the lock. */
export function finishPublishing(dir: string): void {
  const ready = privatePath(dir, "ready");
  const replaced = privatePath(dir, "replaced");
  if (fs.existsSync(path.join(ready, MANIFEST))) {
    fs.mkdirSync(replaced, { recursive: true });
    const hasEarlier = fs.existsSync(path.join(dir, MANIFEST));
    const earlier = resultFiles(hasEarlier ? dir : replaced);
    const moves = planMoves(dir, "", earlier, fs.mkdtempSync(path.join(replaced, "old-")));
    if (hasEarlier) moves.unshift([path.join(dir, MANIFEST), path.join(replaced, MANIFEST)]);
    moves.push([path.join(ready, MANIFEST), path.join(dir, MANIFEST)]);
    for (const [from, to] of moves) fs.renameSync(from, to);
  }
  const current = resultFiles(dir);
  for (const file of resultFiles(replaced)) if (!current.has(file)) removeWithEmptyFolders(dir, file);
  for (const folder of [replaced, ready]) fs.rmSync(folder, { recursive: true, force: true });
}

/** A folder that holds only isoflux's files is swapped whole; any other is entered, so the user's files never move. */
function planMoves(dir: string, folder: string, earlier: Set<string>, bin: string): [string, string][] {
  const ready = privatePath(dir, "ready");
  return fs.readdirSync(path.join(ready, folder)).flatMap((name): [string, string][] => {
    const entry = path.posix.join(folder, name);
    if (entry === MANIFEST) return [];
    const move: [string, string] = [path.join(ready, entry), path.join(dir, entry)];
    const present = lstat(move[1]);
    if (!present) return [move];
    if (present.isDirectory() && !filesUnder(move[1]).every((file) => earlier.has(`${entry}/${file}`))) {
      return planMoves(dir, entry, earlier, bin);
    }
    // Set aside, not overwritten: freeing a large file takes time, and the folder is in between until the last move.
    return [[move[1], path.join(bin, encodeURIComponent(entry))], move];
  });
}

function removeWithEmptyFolders(dir: string, file: string): void {
  const target = path.join(dir, file);
  if (!lstat(target)?.isFile()) return;
  // Not through a link that has taken a folder's place.
  if (fs.realpathSync(target) !== path.join(fs.realpathSync(dir), file)) return;
  fs.rmSync(target);
  for (let folder = path.posix.dirname(file); folder !== "."; folder = path.posix.dirname(folder)) {
    if (fs.readdirSync(path.join(dir, folder)).length > 0) break;
    fs.rmdirSync(path.join(dir, folder));
  }
}

function lstat(file: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
