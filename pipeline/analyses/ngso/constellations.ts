import path from "node:path";
import {
  isGeosynchronous,
  type Satellite,
  walkerConstellation,
  type WalkerPattern,
} from "../../../geo/orbits/index.js";
import { InputError } from "../../ingest/input-error.js";
import type { PfdMask } from "../../itu/pfd-mask.js";
import {
  LARGEST_SAFE_SYSTEM_AT_37_GHZ,
  LARGEST_STUDIED_SYSTEM,
  REFERENCE_SYSTEMS,
  type ReferenceSystemName,
} from "../../itu/sf1484/index.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Notes, PlanContext } from "../analysis.js";
import { tableMask } from "../common/options/pfd-table.js";
import { chooseSatellites } from "../common/options/satellites.js";
import type { ConstellationOptions, Options } from "./options.js";
import { type OpenPhase, openPhase } from "./phase/repeats.js";
import type { SatelliteSystem } from "./simulation/model.js";

export interface Constellation extends SatelliteSystem {
  readonly name: string;
  /** As the study gives it, where the system has a pfd table of its own. */
  readonly ownPfd?: PfdMask;
  /** Of a preset or a pattern whose worst phase is asked for. */
  readonly phase?: OpenPhase;
}

const PRESETS = Object.keys(REFERENCE_SYSTEMS) as ReferenceSystemName[];
const MOST_SATELLITES = 200_000;

// The text gives no phasing. From one node, the first satellites of LEO V2 and V3 would stay in the same place.
const PRESET_PHASING = 1;
const FIRST_NODES_DEG = { "leo-v1": 0, "leo-v2": 0, "leo-v3": 10, "leo-v4": 0 } as const;

export async function loadConstellations(options: Options, context: PlanContext): Promise<Constellation[]> {
  const loaded: Constellation[] = [];
  let total = 0;
  for (const [index, given] of options.constellations.entries()) {
    const field = `constellations[${index}]`;
    const keys = typeof given === "string" ? shorthand(given) : given;
    const name =
      keys.name ??
      keys.preset?.toLowerCase() ??
      (keys.orbits ? path.parse(keys.orbits).name : `walker-${index + 1}`);
    if (name === ALL_SYSTEMS || loaded.some((other) => other.name === name)) {
      throw new InputError(`the name "${name}" is taken`, "list each system once, with a name of its own", {
        field,
      });
    }
    const pattern = patternOf(keys, field, context.notes);
    const all = pattern
      ? walkerConstellation(name, pattern)
      : await readSatellites(String(keys.orbits), name, context);
    const satellites = chooseSatellites(all, keys, `${field}.`);
    const silent = all.length - satellites.length;
    if (silent > 0)
      context.notes.assume(`The study leaves out ${silent} of ${name}'s satellites: taken as silent`);
    total += satellites.length;
    if (total > MOST_SATELLITES) {
      const problem = `this makes ${formatCount(total)} satellites, and the limit is ${formatCount(MOST_SATELLITES)}`;
      throw new InputError(problem, "check the size of the constellation", { field });
    }
    const isOpen = pattern && (keys.walker?.worst_phase ?? keys.first_node_deg === undefined);
    const slots = silent === 0 && pattern ? pattern.satellitesPerPlane : 1;
    const circular = satellites.filter((one) => one.kind === "circular");
    const phase = isOpen
      ? openPhase(circular, slots, pattern.firstNodeDeg ?? 0, options.duration_h * 3600)
      : undefined;
    loaded.push({ name, satellites, ownPfd: keys.pfd && tableMask(keys.pfd), phase });
    warnOf(name, satellites, options.mask, context.notes);
  }
  return loaded;
}

/** What the tables call the sum of the systems. */
export const ALL_SYSTEMS = "all";

const shorthand = (text: string): ConstellationOptions =>
  /[./\\]/.test(text) ? { orbits: text } : { preset: text };

async function readSatellites(file: string, name: string, context: PlanContext): Promise<Satellite[]> {
  const { readOrbits } = await import("../../ingest/orbits/read-orbits.js");
  return readOrbits(await context.inputFile(file, "orbits"), (text) =>
    context.notes.warn(`${name}: ${text}`),
  );
}

/** Undefined for a file of orbits. */
function patternOf(keys: ConstellationOptions, field: string, notes: Notes): WalkerPattern | undefined {
  const { walker, preset } = keys;
  if (walker) {
    return {
      planes: walker.planes,
      satellitesPerPlane: walker.satellites_per_plane,
      altitudeKm: walker.altitude_km,
      inclinationDeg: walker.inclination_deg,
      phasing: walker.phasing,
      nodeSpreadDeg: walker.node_spread_deg,
      firstNodeDeg: walker.first_node_deg,
    };
  }
  if (preset === undefined) return undefined;
  const known = PRESETS.find((candidate) => candidate === preset.toLowerCase());
  if (!known) {
    const fix = `give one of ${PRESETS.join(", ")}, a file such as ./orbits.tle, or { walker: … }`;
    throw new InputError(`there is no preset "${preset}"`, fix, { field });
  }
  notes.assume(`SF.1484 gives no phasing for ${known}: taken as a Walker delta with F = ${PRESET_PHASING}`);
  const firstNodeDeg = keys.first_node_deg ?? FIRST_NODES_DEG[known];
  return { ...REFERENCE_SYSTEMS[known], phasing: PRESET_PHASING, firstNodeDeg };
}

function warnOf(name: string, satellites: readonly Satellite[], mask: Options["mask"], notes: Notes): void {
  const size = `${name} has ${formatCount(satellites.length)} satellites`;
  if (satellites.length > LARGEST_STUDIED_SYSTEM && mask !== undefined) {
    notes.warn(
      `${size}: SF.1484 (recommends 5) asks for further study before its limits are applied to more than ${LARGEST_STUDIED_SYSTEM}`,
    );
  } else if (satellites.length > LARGEST_SAFE_SYSTEM_AT_37_GHZ && mask === "sf1484-37ghz") {
    notes.warn(
      `${size}: above ${LARGEST_SAFE_SYSTEM_AT_37_GHZ}, the fixed service may need more protection than this mask gives (SF.1484, Annex 1 §5)`,
    );
  }
  const stationary = satellites.filter(isGeosynchronous).length;
  if (stationary > 0) {
    notes.warn(
      `${name} includes geosynchronous satellites (${stationary}). They are simulated too, but the inclined-orbit analysis is made for them`,
    );
  }
}
