import path from "node:path";
import vm from "node:vm";
import { build } from "vite";
import { expect, it } from "vitest";
import { PROJECT } from "../support/cli.js";

it("isoflux/itu bundles for a browser, and runs with nothing of Node's", async () => {
  const lib = {
    entry: path.join(PROJECT, "dist/pipeline/itu/index.js"),
    formats: ["iife" as const],
    name: "itu",
  };
  const [{ output }] = (await build({
    configFile: false,
    logLevel: "silent",
    build: { lib, write: false },
  })) as never[];
  const [{ code, moduleIds }] = output as { code: string; moduleIds: string[] }[];
  expect(moduleIds.filter((id) => !id.includes("/pipeline/itu/") && !id.startsWith("\0"))).toEqual([]);
  const path10Km = `{ profile: { distancesKm: [0, 3, 6, 10], heightsM: [0, 0, 0, 0], zones: [2, 2, 2, 2] },
    txHeightM: 200, rxHeightM: 200, latitudeDeg: 50, deltaN: 45, n0: 325, frequencyGHz: 1, timePercent: 50 }`;
  // Free space, and 0.005 dB/km of oxygen.
  expect(vm.runInNewContext(`${code}; itu.p452(${path10Km}).lossDb`)).toBeCloseTo(92.4 + 20 + 0.05, 1);
});
