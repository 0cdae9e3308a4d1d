import type { Detail, Fact, Panel } from "../../output/manifest/detail.js";
import type { PathLoss, TerrainPath } from "../common/paths/path-loss.js";
import { pathPanels } from "../common/present/path-report.js";
import { type Interference, marginDb, type Test } from "./interference.js";

export function interferenceDetail(
  title: string,
  result: Interference,
  path: TerrainPath,
  loss: PathLoss,
): Detail {
  const [profile, ...terms] = pathPanels(path, loss);
  const budgets = [budget("Short term", result, result.shortTerm)];
  if (result.longTerm) budgets.push(budget("Long term", result, result.longTerm));
  return { title, panels: [profile, ...budgets, ...terms] };
}

function budget(name: string, result: Interference, test: Test): Panel {
  const facts: Fact[] = [
    { label: "Power into the antenna", value: result.powerDbw, unit: "dBW" },
    {
      label: `Earth station's gain, ${result.offAxisDeg.toFixed(1)}° off axis at the closest`,
      value: result.earthGainDbi,
      unit: "dBi",
    },
    { label: "Terrestrial station's gain", value: result.terrestrialGainDbi, unit: "dBi" },
    { label: "Basic transmission loss", value: -test.lossDb, unit: "dB" },
    ...(test.feederLossDb === 0
      ? []
      : [{ label: "Receiver's feeder", value: -test.feederLossDb, unit: "dB" }]),
    { label: "Interference", value: test.interferenceDbw, unit: "dBW", total: true },
    { label: "Limit", value: test.limitDbw, unit: "dBW" },
    { label: "Margin", value: marginDb(test), unit: "dB", total: true },
  ];
  return {
    kind: "facts",
    title: `${name}: ${test.timePercent} % of the year, in the reference bandwidth`,
    facts,
  };
}
