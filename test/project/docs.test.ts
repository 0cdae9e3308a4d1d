import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import { reference } from "../../docs/generate-reference.js";
import * as library from "../../pipeline/index.js";
import { readStudy } from "../../pipeline/run/study/read-study.js";
import { cli, MAIN, PROJECT } from "../support/cli.js";
import { scratch } from "../support/scratch.js";
import { writeStudy } from "../support/study.js";

const docs = fs.readdirSync(path.join(PROJECT, "docs"), { recursive: true, encoding: "utf8" });
const PAGES = [
  "README.md",
  ...docs.filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
].sort();
const textOf = (page: string) => fs.readFileSync(path.join(PROJECT, page), "utf8");

const blocks = (page: string, ...languages: string[]) =>
  [...textOf(page).matchAll(/^```(\w+)\n([^]*?)^```$/gm)]
    .filter(([, language]) => languages.includes(language))
    .map(([, language, code]) => ({ language, code }));

it("the JSON Schema and the reference of keys are those that the validators give", async () => {
  for (const [file, text] of await reference())
    expect(fs.readFileSync(file, "utf8"), "run make reference").toBe(text);
});

it("the library's page names every export", () => {
  expect(
    Object.keys(library).filter((name) => !new RegExp(`\\b${name}\\b`).test(textOf("docs/library.md"))),
  ).toEqual([]);
});

it.each(PAGES)("%s links only to pages and headings that exist", (page) => {
  const links = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, target, anchor]) => {
    const linked = target === "" ? page : path.join(path.dirname(page), target);
    if (!fs.existsSync(path.join(PROJECT, linked))) return true;
    const slug = (heading: string) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, "")
        .replaceAll(" ", "-");
    return (
      anchor !== "" &&
      ![...textOf(linked).matchAll(/^#+ (.*)/gm)].some(([, heading]) => slug(heading) === anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(PAGES.filter((page) => blocks(page, "yaml").length > 0))("%s shows valid studies", async (page) => {
  for (const { code } of blocks(page, "yaml")) {
    const shown = parse(code);
    const keys = Array.isArray(shown) ? { analyses: shown } : shown;
    await expect(
      readStudy(writeStudy({ analyses: [{ id: "a", type: "interference" }], ...keys })),
    ).resolves.toBeDefined();
  }
});

describe("in a folder that init made", () => {
  const template = path.join(scratch(), "first");
  beforeAll(async () => expect((await cli(["init", template])).code).toBe(0));

  // The README's own blocks are make targets and the download, which the other tests and CI itself run.
  it.each(PAGES.filter((page) => page !== "README.md" && blocks(page, "sh", "js").length > 0))(
    "the commands and snippets of %s run",
    (page) => {
      const cwd = scratch({ "bin/isoflux": `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n` });
      fs.chmodSync(path.join(cwd, "bin/isoflux"), 0o755);
      fs.cpSync(template, cwd, { recursive: true });
      fs.mkdirSync(path.join(cwd, "node_modules"));
      fs.symlinkSync(PROJECT, path.join(cwd, "node_modules/isoflux"));
      const env = { ...process.env, PATH: `${path.join(cwd, "bin")}${path.delimiter}${process.env.PATH}` };
      for (const { language, code } of blocks(page, "sh", "js")) {
        fs.writeFileSync(path.join(cwd, "snippet.mjs"), code);
        const [program, ...args] =
          language === "sh" ? ["bash", "-ec", code] : [process.execPath, "snippet.mjs"];
        const { status, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8", timeout: 170_000 });
        expect(status, `${code}\n${stderr}`).toBe(0);
      }
    },
  );

  it("each analysis's own study passes check", async () => {
    const studies = fs.readdirSync(template).filter((name) => name.endsWith(".yaml"));
    expect(studies).toHaveLength(9);
    for (const name of studies)
      expect(await cli(["check", name], { cwd: template })).toMatchObject({ code: 0 });
  });
});
