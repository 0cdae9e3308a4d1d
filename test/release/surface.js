// What a built checkout offers, as plain data. pin.js stores it for a release; the tests take it again and compare.
import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

export const ENTRY_POINTS = ["isoflux", "isoflux/itu"];

export const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), "utf8"));
export const distinct = (items) => [...new Set(items)].sort();

/** The file that package.json gives for an entry point, under the condition `default` or `types`. */
export function entryFile(root, entry, condition = "default") {
  return path.join(root, readJson(root, "package.json").exports[entry.replace("isoflux", ".")][condition]);
}

export const importEntry = (root, entry) => import(pathToFileURL(entryFile(root, entry)).href);

/** Runs the checkout's command, and throws unless it exits 0. */
export function isoflux(root, args, cwd) {
  const main = path.join(root, readJson(root, "package.json").bin.isoflux);
  return promisify(execFile)(process.execPath, [main, ...args], { cwd });
}

/** `function`, `class` or `object`, for each value that an entry point exports. */
export async function exportKinds(root, entry) {
  const kind = (value) => (typeof value === "function" && /^class\b/.test(value) ? "class" : typeof value);
  const exported = Object.entries(await importEntry(root, entry));
  return Object.fromEntries(exported.map(([name, value]) => [name, kind(value)]));
}

/** Each command's arguments, and its flags with their choices and defaults, from its help. */
export async function commands(root, words = []) {
  const { stdout } = await isoflux(root, [...words, "--help"]);
  const items = (heading) => {
    const section = stdout.split("\n\n").find((text) => text.startsWith(`${heading}:\n`)) ?? "";
    return section
      .replace(/\n {3,}/g, " ")
      .split("\n")
      .slice(1)
      .map((line) => line.trim())
      .filter(Boolean);
  };
  const flags = items("Options").flatMap((line) => {
    const [term] = line.split("  ");
    const names = term.match(/(?<=^| )--?[\w-]+/g);
    const choices = /\(choices: ("[^"]*"(, "[^"]*")*)/.exec(line)?.[1];
    return [
      ...names.map((name) => (/[<[]/.test(term) ? `${name} VALUE` : name)),
      ...JSON.parse(`[${choices ?? ""}]`).map((choice) => `${names.at(-1)} ${choice}`),
      ...[...line.matchAll(/\benv: (\w+)/g)].map(([, variable]) => `${names.at(-1)} from $${variable}`),
    ];
  });
  const usage = stdout.split("\n\n")[0].match(/<.*?>|\[(?!options|command).*?\]/g) ?? [];
  const positionals = usage.map((text) => ({ required: text[0] === "<", many: text.includes("...") }));
  const found = { [["isoflux", ...words].join(" ")]: { positionals, flags } };
  const names = items("Commands")
    .map((line) => line.split(" ")[0])
    .filter((name) => name !== "help");
  return Object.assign(found, ...(await Promise.all(names.map((name) => commands(root, [...words, name])))));
}

/** The Makefile's phony targets, and the variables that it takes from the user. */
export function makefile(root) {
  const text = fs.readFileSync(path.join(root, "Makefile"), "utf8").replaceAll("\\\n", " ");
  const own = new Map([...text.matchAll(/^(\w+) *:?= *(.*)$/gm)].map(([, name, value]) => [name, value]));
  const phony = [...text.matchAll(/^\.PHONY:(.*)$/gm)].map(([, names]) => names).join(" ");
  const targets = phony.replace(/\$\((\w+)\)/g, (_, name) => own.get(name)).match(/\b[a-z][\w-]*/g);
  const used = [...text.matchAll(/\$\(([A-Z_]+)\)/g)].map(([, name]) => name);
  return {
    targets: distinct(targets),
    variables: distinct(used.filter((name) => !own.has(name) && name !== "MAKE")),
  };
}

/** For the study and for each type of analysis: every key's path, with the types and the listed values that it takes. */
export function studyKeys(root) {
  const schema = readJson(root, "study.schema.json");
  const resolve = (node) =>
    node.$ref
      ? resolve(
          node.$ref
            .split("/")
            .slice(1)
            .reduce((at, key) => at[key], schema),
        )
      : node;
  const branches = (node) => [...(node.anyOf ?? []), ...(node.oneOf ?? []), ...(node.allOf ?? [])];
  const walk = (reference, at, keys) => {
    const node = resolve(reference);
    const values = node.enum ?? ("const" in node ? [node.const] : undefined);
    const forms = values?.map((value) => `=${value}`) ?? [node.type ?? []].flat();
    if (at) keys[at] = distinct([...(keys[at] ?? []), ...forms]);
    if (at === "analyses") return keys;
    for (const branch of branches(node)) walk(branch, at, keys);
    for (const [key, child] of Object.entries(node.properties ?? {}))
      walk(child, at ? `${at}.${key}` : key, keys);
    for (const item of [node.items, ...(node.prefixItems ?? [])]) if (item) walk(item, `${at}[]`, keys);
    if (node.propertyNames?.enum) walk(node.propertyNames, `${at}.(name)`, keys);
    if (node.additionalProperties) walk(node.additionalProperties, `${at}.*`, keys);
    return keys;
  };
  const analyses = branches(schema.properties.analyses.items).map(resolve);
  return {
    study: walk(schema, "", {}),
    ...Object.fromEntries(analyses.map((node) => [node.properties.type.const, walk(node, "", {})])),
  };
}

/** `a.b[].c: number` for each value inside, but for null, which depends on the findings. */
export function fields(value, at = "") {
  if (value === null || value === undefined) return [];
  if (ArrayBuffer.isView(value)) return [`${at}[]: number`];
  if (Array.isArray(value))
    return distinct([`${at}: list`, ...value.flatMap((item) => fields(item, `${at}[]`))]);
  if (typeof value !== "object") return [`${at}: ${typeof value}`];
  return distinct(Object.entries(value).flatMap(([key, item]) => fields(item, at ? `${at}.${key}` : key)));
}

export const header = (csv) =>
  csv
    .split(/\r?\n/, 1)[0]
    .match(/"[^"]*"|[^,]+/g)
    .map((name) => name.replaceAll('"', ""));

/** A result's files, the columns of its tables, the properties of its layers and the fields of its manifest. */
export function resultShape(dir) {
  const manifest = readJson(dir, "manifest.json");
  const columnsOf = (file) => header(fs.readFileSync(path.join(dir, file), "utf8"));
  const tablesOf = ({ tables }) =>
    Object.fromEntries(tables.map((table) => [table.path, columnsOf(table.path)]));
  const analysis = (entry) => {
    const inFolder = (name) => manifest.files.filter((file) => file.startsWith(`${entry.id}/${name}/`));
    const properties = ({ path: file }) =>
      distinct(readJson(dir, file).features.flatMap((feature) => Object.keys(feature.properties ?? {})));
    const vectors = entry.layers.filter(({ kind }) => kind === "vector");
    return {
      files: [
        ...entry.tables.map(({ name, path: file }) => `table ${name}: ${file}`),
        ...entry.layers.map(({ kind, name, path: file }) => `${kind} ${name}: ${file}`),
        `kmz: ${entry.kmz}`,
        ...["details", "profiles"]
          .filter((name) => inFolder(name).length > 0)
          .map((name) => `folder: ${entry.id}/${name}`),
      ],
      columns: tablesOf(entry),
      profileColumns: inFolder("profiles").slice(0, 1).flatMap(columnsOf),
      properties: Object.fromEntries(vectors.map((layer) => [layer.path, properties(layer)])),
      statistics: Object.keys(entry.statistics),
    };
  };
  const analyses = manifest.analyses.map((entry) => ({ ...entry, options: null, statistics: null }));
  return {
    files: manifest.files.filter((file) => !file.includes("/")),
    columns: tablesOf(manifest),
    manifest: fields({ ...manifest, analyses }),
    analyses: Object.fromEntries(manifest.analyses.map((entry) => [entry.type, analysis(entry)])),
  };
}

/** The keys of each analysis as run, defaults included, by its id. */
export const optionsOf = (dir) =>
  Object.fromEntries(readJson(dir, "manifest.json").analyses.map(({ id, options }) => [id, options]));
