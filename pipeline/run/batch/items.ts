import fs from "node:fs";
import path from "node:path";
import { InputError } from "../../ingest/input-error.js";
import { NameRegister } from "../../output/file-names.js";
import { MANIFEST } from "../result/layout.js";

const STUDY = /\.ya?ml$/i;
const STATION_LIST = /\.(csv|tsv|txt|xlsx?|geojson|json|zip|gz)$/i;
// Hidden files, and the lock files of open spreadsheets.
const NOT_DATA = /^(\.|~\$)/;

export interface BatchItem {
  /** The file's name within the batch's folder. */
  readonly source: string;
  /** Its result's folder. */
  readonly name: string;
  readonly study: string;
  readonly stations?: string;
}

/**
 * With a template study, the station lists and ULS folders in a folder. Without, its studies: YAML files, and
 * folders that hold a study.yaml.
 */
export function batchItems(folder: string, template?: string): BatchItem[] {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError("this is not a folder", "name a folder of studies or station lists", {
      file: folder,
    });
  }
  const names = new NameRegister(["summary.csv"]);
  const items = fs
    .readdirSync(folder)
    .filter((source) => !NOT_DATA.test(source))
    .sort()
    .flatMap((source): BatchItem[] => {
      const file = path.join(folder, source);
      const isFolder = fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() === true;
      const item = template === undefined ? asStudy(file, isFolder) : asStationList(file, isFolder, template);
      return item ? [{ source, name: names.take(isFolder ? source : path.parse(source).name), ...item }] : [];
    });
  if (items.length > 0) return items;
  const fix =
    template === undefined
      ? "for a folder of station lists, give the study to run with --study"
      : "check the path";
  throw new InputError(`the folder holds no ${template === undefined ? "study" : "station list"}`, fix, {
    file: folder,
  });
}

type Inputs = Pick<BatchItem, "study" | "stations">;

function asStudy(file: string, isFolder: boolean): Inputs | undefined {
  if (!isFolder) return STUDY.test(file) ? { study: file } : undefined;
  const study = path.join(file, "study.yaml");
  return fs.existsSync(study) ? { study } : undefined;
}

function asStationList(file: string, isFolder: boolean, study: string): Inputs | undefined {
  const isList = isFolder
    ? !fs.existsSync(path.join(file, MANIFEST)) &&
      fs.readdirSync(file).some((name) => /^HD\.dat$/i.test(name))
    : STATION_LIST.test(file);
  return isList ? { study, stations: file } : undefined;
}
