import fs from "node:fs";
import type { Countries } from "../../geo/countries.js";
import { isGap } from "../../geo/gap.js";
import type { Bounds, LatLon } from "../../geo/position.js";
import type { Air, Plan, PlanContext } from "../analyses/analysis.js";
import { Doubts } from "../analyses/common/doubts/doubts.js";
import { misplacedGround } from "../analyses/common/doubts/misplaced-ground.js";
import { pairHops } from "../analyses/common/stations/hops.js";
import { narrowStations } from "../analyses/common/stations/narrow.js";
import { Territories } from "../analyses/common/territories/territories.js";
import { sidecarNames, withSidecars } from "../ingest/borders/sidecars.js";
import { type OpenedGround, openGround } from "../ingest/ground/open-ground.js";
import { InputError } from "../ingest/input-error.js";
import { readRegister } from "../ingest/stations/read-stations.js";
import { refuseRejected, type StudyRegister } from "../ingest/stations/register.js";
import type { Station } from "../ingest/stations/station.js";
import type { Unexamined } from "../ingest/stations/unexamined.js";
import { asTyped } from "../ingest/study/aliases.js";
import type { Fault } from "../ingest/study/validate.js";
import { NoteBook } from "./notes.js";
import { readStudy, type Study, type StudyAnalysis } from "./study/read-study.js";
import {
  MISSING_FILE_FIX,
  type Overrides,
  resolveFrom,
  resolveSources,
  type Sources,
} from "./study/sources.js";

export interface PlannedAnalysis extends StudyAnalysis {
  readonly plan: Plan<unknown>;
  readonly context: PlanContext;
  readonly notes: NoteBook;
  /** Where it needs terrain. */
  readonly terrainBounds: readonly Bounds[];
}

export interface PlannedStudy {
  readonly study: Study;
  readonly sources: Sources;
  readonly ground: OpenedGround;
  readonly air: Air;
  readonly register: StudyRegister;
  countries(): Promise<Countries>;
  readonly analyses: readonly PlannedAnalysis[];
  readonly terrainBounds: readonly Bounds[];
  /** The files read so far, other than the ground's, each with its role. */
  readonly files: Map<string, string>;
  /** Those that were looked for and not found. */
  readonly absentFiles: readonly string[];
}

/** Reads a study and its inputs and plans every analysis, so that any fault shows before the work starts. */
export async function planStudy(given: string | Study, overrides: Overrides = {}): Promise<PlannedStudy> {
  const study = typeof given === "string" ? await readStudy(given) : given;
  return planRead(study, overrides).catch((error: unknown) => Promise.reject(study.explain(error)));
}

async function planRead(study: Study, overrides: Overrides): Promise<PlannedStudy> {
  const chosen = chooseAnalyses(study, overrides.only);
  const sources = resolveSources(study, overrides);
  const ground = await openGround(sources.ground);
  const air = { pressureHpa: study.atmosphere.pressure_hpa, temperatureC: study.atmosphere.temperature_c };
  const register = await openRegister({ ...study, analyses: chosen }, sources, ground, overrides);
  const hops = await pairHops(register.stations, ground);
  const files = new Map([[resolveFrom("", study.file), "study"]]);
  for (const { path, role } of register.files) files.set(path, role);

  let loaded: Promise<Countries> | undefined;
  const countries = (): Promise<Countries> =>
    (loaded ??= import("../ingest/borders/load-countries.js").then(({ loadCountries }) =>
      loadCountries(sources.borders),
    ));
  if (sources.borders !== undefined) {
    for (const file of withSidecars(sources.borders)) files.set(file, "borders");
    await countries();
  }
  const inputFile = async (typed: string, role: string): Promise<string> => {
    const file = resolveFrom(study.folder, typed);
    if (!fs.existsSync(file))
      throw new InputError(`the ${role} file ${typed} does not exist`, MISSING_FILE_FIX);
    for (const part of withSidecars(file)) files.set(part, role);
    return file;
  };

  const shared = {
    ground,
    air,
    register: hops.stations,
    hops,
    unexamined: register.unexamined.concat(hops.suspects),
    countries,
    inputFile,
  };
  const analyses = await planAnalyses(study, chosen, shared);
  for (const { context, plan, terrainBounds } of analyses)
    context.doubts.stand(misplacedGround(ground.catalogue.misplaced ?? [], terrainBounds, plan.tasks));
  const terrainBounds = analyses.flatMap((analysis) => analysis.terrainBounds);
  const sidecars = [...files.keys()].flatMap(sidecarNames).filter((file) => !fs.existsSync(file));
  const absentFiles = [...register.absentFiles, ...ground.catalogue.absentFiles, ...sidecars];
  return { study, sources, ground, air, register, countries, analyses, terrainBounds, files, absentFiles };
}

function chooseAnalyses(study: Study, only: readonly string[] = []): readonly StudyAnalysis[] {
  const ids = study.analyses.map(({ options }) => options.id);
  const unknown = only.find((id) => !ids.includes(id));
  if (unknown !== undefined) {
    throw new InputError(`the study has no analysis "${unknown}"`, `name one of ${ids.join(", ")}`, {
      field: "--only",
    });
  }
  return study.analyses.filter(({ options }) => only.length === 0 || only.includes(options.id));
}

async function openRegister(
  study: Study,
  sources: Sources,
  ground: OpenedGround,
  { strict, onProgress }: Overrides,
): Promise<StudyRegister> {
  const groundHeightM = async (point: LatLon): Promise<number | undefined> => {
    const height = await ground.heightAt(point);
    return isGap(height) ? undefined : height;
  };
  const register = await readRegister(sources.stations, {
    columns: study.columns,
    defaults: study.defaults,
    crs: study.crs,
    antennas: sources.antennas,
    baseDir: study.folder,
    onProgress,
    isSea: (point) => ground.isSea(point),
    groundHeightM: ground.hasTerrain ? groundHeightM : undefined,
    leftOut: study.analyses.flatMap(({ analysis, options }) => analysis.counterpartsIn?.(options) ?? []),
  });
  if (strict) refuseRejected(register);
  return register;
}

async function planAnalyses(
  study: Study,
  chosen: readonly StudyAnalysis[],
  shared: Omit<PlanContext, "stations" | "notes" | "doubts" | "territories"> &
    Pick<PlannedStudy, "countries">,
): Promise<PlannedAnalysis[]> {
  const { countries, ...common } = shared;
  const planned: PlannedAnalysis[] = [];
  const faults: Fault[] = [];
  for (const entry of chosen) {
    const notes = new NoteBook();
    try {
      const stations = narrowStations(shared.register, entry.options.stations, "stations");
      const context: PlanContext = {
        ...common,
        stations,
        unexamined: shared.unexamined.concat(leftOut(shared.register, stations)),
        notes,
        doubts: new Doubts(entry.options.accept),
        territories: async () => new Territories(await countries(), notes, shared.inputFile),
      };
      const plan = await entry.analysis.plan(entry.options, context);
      const terrainBounds = plan.needsTerrain ?? plan.tasks.flatMap(({ reads }) => reads);
      planned.push({ ...entry, plan, context, notes, terrainBounds });
    } catch (error) {
      if (!(error instanceof InputError) || error.place.file !== undefined) throw error;
      const steps = error.place.field?.match(/[^.[\]]+/g) ?? [];
      const own = steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step));
      const path = [...entry.at, ...asTyped(own, entry.renamings)];
      faults.push({ path, problem: error.problem, fix: error.fix });
    }
  }
  if (faults.length > 0) throw study.refusal(faults);
  return planned;
}

function leftOut(register: readonly Station[], chosen: readonly Station[]): Unexamined[] {
  if (chosen === register) return [];
  const kept = new Set(chosen);
  return register
    .filter((station) => !kept.has(station))
    .map((station) => ({ station, doubt: { kind: "left-out", id: station.id, by: "stations" } }));
}
