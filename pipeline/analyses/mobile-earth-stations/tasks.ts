import * as m1469 from "../../itu/m1469/index.js";
import { pathLevels } from "./path-levels.js";

type Steps = Readonly<{ scenario: m1469.Scenario; chunk: m1469.Chunk }>;
type Search = Steps & Readonly<{ criteria: readonly m1469.Objective[]; order: m1469.CellOrder }>;

const simulate = ({ scenario, chunk }: Steps): m1469.Distributions => m1469.simulate(scenario, chunk);

const searchZone = ({ scenario, chunk, criteria, order }: Search): Float64Array[] =>
  m1469.countCellsNeeded(scenario, chunk, criteria, order);

export const tasks = { pathLevels, simulate, searchZone };
