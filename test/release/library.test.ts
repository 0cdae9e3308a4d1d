import path from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { PROJECT } from "../support/cli.js";
import { scratch } from "../support/scratch.js";
import { returnedFields } from "./calls.js";
import { compile, declarations } from "./declarations.js";
import { layOutStudies, RELEASES } from "./studies.js";
import { fixture, lost, lostByName } from "./support.js";
import { ENTRY_POINTS, exportKinds, importEntry, readJson } from "./surface.js";

describe.each(RELEASES)("the library of %s", (release) => {
  const { kinds, names, declared, returned } = fixture(release, "library");
  const consumer = path.join(import.meta.dirname, release, "consumer.ts");
  let program: ts.Program, folder: string, library;

  beforeAll(async () => {
    program = compile(PROJECT, [consumer]);
    folder = layOutStudies(release, scratch());
    library = await importEntry(PROJECT, "isoflux");
  });

  it.each(ENTRY_POINTS)("keeps every value that %s exported, and its kind", async (entry) => {
    expect(await exportKinds(PROJECT, entry)).toMatchObject(kinds[entry]);
  });

  it.each(ENTRY_POINTS)(
    "keeps the types, members and arguments that %s declared, and requires no more",
    (entry) => {
      const current = declarations(program, PROJECT, entry);
      expect(lost(names[entry], Object.keys(current))).toEqual([]);
      for (const name of names[entry]) {
        expect.soft(lost(declared[name].offers, current[name].offers), `gone from ${name}`).toEqual([]);
        // The members of a new optional argument bind no earlier call.
        const needs = (current[name].needs ?? []).filter(
          (need) => !need.includes(".") || declared[name].offers.includes(need.split(".")[0]),
        );
        expect.soft(lost(needs, declared[name].needs), `newly required by ${name}`).toEqual([]);
      }
    },
  );

  it("still exports the study's schema and package.json", () => {
    const { exports } = readJson(PROJECT, "package.json");
    expect(lost(["./study.schema.json", "./package.json"], Object.keys(exports))).toEqual([]);
  });

  it("still compiles a TypeScript program written against it", () => {
    const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(consumer));
    expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
  });

  it("keeps the fields of a register, its rejected rows, a profile and a run's result", async () => {
    expect(lostByName(returned, await returnedFields(PROJECT, folder))).toEqual([]);
  });

  it("gives a height on the terrain, and off it a gap whose text names the missing tile", async () => {
    const terrain = await library.openTerrain([path.join(folder, "terrain")]);
    const [inside, outside] = [
      { lat: 50.5, lon: 15.9 },
      { lat: 50.5, lon: 16.5 },
    ];
    expect(await terrain.heightAt(inside)).toBeTypeOf("number");
    expect(library.isGap(await terrain.profile(inside, { lat: 50.6, lon: 15.8 }))).toBe(false);
    for (const found of [await terrain.heightAt(outside), await terrain.profile(inside, outside)]) {
      expect(library.isGap(found)).toBe(true);
      expect(found.gap).toEqual(expect.stringContaining("N50E016"));
    }
  });

  it("takes a program's own { gap } for a gap, and nothing else", () => {
    expect(library.isGap({ gap: "x" })).toBe(true);
    expect([0, {}].map((value) => library.isGap(value))).toEqual([false, false]);
  });

  it("throws an InputError with the problem, the fix and the place for bad input", async () => {
    const study = path.join(scratch({ "bad.yaml": "analyses: [{ id: a, type: unknown }]" }), "bad.yaml");
    const error = await library.runStudy(study, { out: scratch() }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(library.InputError);
    expect(error).toMatchObject({
      name: "InputError",
      problem: expect.any(String),
      fix: expect.any(String),
      place: { file: study, line: 1, field: expect.any(String) },
    });
  });

  it("throws one DomainError from both entry points for an argument out of range", async () => {
    const itu = await importEntry(PROJECT, "isoflux/itu");
    expect(library.DomainError).toBe(itu.DomainError);
    expect(() => itu.mainBeamExposure({ latitudeDeg: 500, inclinationDeg: 5 })).toThrow(itu.DomainError);
  });
});
