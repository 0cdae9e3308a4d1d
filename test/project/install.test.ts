import { execFile, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, describe, expect, it } from "vitest";
import { PROJECT } from "../support/cli.js";
import { until } from "../support/result.js";
import { scratch } from "../support/scratch.js";

const MINUTES = 60_000;
// Without the settings of the `npm test` that started this, as in a user's own shell.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV|VITEST)/.test(name),
  ),
);

async function run(cwd: string, program: string, ...args: string[]) {
  return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
}

describe.skipIf(!process.env.ISOFLUX_TEST_INSTALL)(
  "installed outside the checkout",
  { timeout: 8 * MINUTES },
  () => {
    const copy = scratch();
    const sources = { tarball: "", git: `git+${pathToFileURL(copy)}` };
    let packed: string[];

    // From a copy, so that uncommitted work is tested too.
    beforeAll(async () => {
      const tracked = await run(
        PROJECT,
        "git",
        "ls-files",
        "-z",
        "--cached",
        "--others",
        "--exclude-standard",
      );
      for (const file of tracked
        .split("\0")
        .filter((name) => name && fs.existsSync(path.join(PROJECT, name)))) {
        fs.cpSync(path.join(PROJECT, file), path.join(copy, file));
      }
      await run(copy, "git", "init", "--quiet");
      await run(copy, "git", "add", "--all");
      await run(
        copy,
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "commit",
        "--quiet",
        "-m",
        "Copy",
      );
      fs.symlinkSync(path.join(PROJECT, "node_modules"), path.join(copy, "node_modules"));
      await run(copy, "npm", "pack");
      sources.tarball = path.join(
        copy,
        fs.readdirSync(copy).find((name) => name.endsWith(".tgz"))!,
      );
      packed = (await run(copy, "tar", "tzf", sources.tarball)).trim().split("\n");
    }, 5 * MINUTES);

    it("the package holds only what it needs", () => {
      const needed =
        /^package\/(dist\/(geo|pipeline|data)\/.*\.(js|d\.ts)|dist\/prepared\/[\w-]+\.json|dist\/web-map\/.*|data\/example\/(stations\/)?[\w-]+\.(yaml|csv)|LICENSE|README\.md|package\.json|study\.schema\.json)$/;
      expect(packed.filter((name) => !needed.test(name))).toEqual([]);
    });

    it.each(["tarball", "git"] as const)(
      "from its %s, init, run, view and the typed library work",
      async (kind) => {
        const home = scratch({
          "package.json": '{ "private": true, "type": "module" }',
          "use.ts": `import { type Manifest, runStudy } from "isoflux";
        import { freeSpaceLossDb } from "isoflux/itu";
        const manifest: Manifest = (await runStudy("first/study.yaml", { out: "result" })).manifest;
        console.log(manifest.analyses.length, Math.round(freeSpaceLossDb(1, 1)));`,
        });
        await run(home, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", sources[kind]);
        const isoflux = path.join(home, "node_modules/.bin/isoflux");
        await run(home, isoflux, "init", "first");
        expect(await run(home, isoflux, "run", "first/study.yaml", "--out", "result", "--jobs", "2")).toMatch(
          /[1-9]\d* tasks computed/,
        );

        await run(
          home,
          process.execPath,
          path.join(PROJECT, "node_modules/typescript/bin/tsc"),
          "--strict",
          "--module",
          "nodenext",
          "--target",
          "es2023",
          "use.ts",
        );
        expect(await run(home, process.execPath, "use.js")).toBe("8 92\n");

        const server = spawn(isoflux, ["view", "result", "--port", "0"], { cwd: home, env });
        try {
          let printed = "";
          server.stdout.on("data", (text) => (printed += text));
          await until(() => printed.includes("\n"));
          const page = await (await fetch(printed.trim())).text();
          const script = await fetch(new URL(/src="([^"]+\.js)"/.exec(page)![1], printed.trim()));
          expect([script.status, script.headers.get("content-type")]).toEqual([
            200,
            expect.stringContaining("javascript"),
          ]);
        } finally {
          server.kill();
        }
      },
    );
  },
);
