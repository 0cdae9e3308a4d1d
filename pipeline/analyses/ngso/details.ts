import { formatUtc } from "../../../geo/orbits/index.js";
import { noisePowerDbw, powerToPfdDb } from "../../itu/radio.js";
import type { Detail, Panel } from "../../output/manifest/detail.js";
import { factsPanel, tablePanel } from "../common/present/panels.js";
import { type SimulatedReceiver, worstByAim } from "./assess.js";
import { beamTitle, distributionChart, scanChart } from "./charts.js";
import type { Snapshot } from "./simulation/downlink.js";
import { tickTimeMs } from "./simulation/model.js";
import { SHARE_COLUMNS, shareRows } from "./tables.js";

const COLUMNS = ["status", "time_percent", "limit", "value", "margin_db", "events", "longest_event_s"];

export function receiverDetail(one: SimulatedReceiver, names: string[], snapshot: Snapshot): Detail {
  const scan = scanChart(one);
  const criteria = one.results.map(({ finding }) => ({ ...finding, criterion: finding.counterpart }));
  const searched = [
    scan && "azimuth_deg",
    one.results[0].finding.first_node_deg !== undefined && "first_node_deg",
  ];
  const panels: (Panel | false | undefined)[] = [
    { kind: "chart", chart: distributionChart(one, names) },
    tablePanel(
      "Criteria",
      ["criterion", ...COLUMNS, ...searched.filter((column) => typeof column === "string")],
      criteria,
    ),
    names.length > 1 &&
      tablePanel("Each system's share", ["criterion", ...SHARE_COLUMNS], shareRows(one, names)),
    scan && { kind: "chart", chart: scan },
    budgetPanel(one, snapshot),
  ];
  return { title: beamTitle(one), panels: panels.filter((panel) => !!panel) };
}

/** At the instant of the highest I/N, at the azimuth of the worst criterion. */
function budgetPanel(one: SimulatedReceiver, snapshot: Snapshot): Panel | undefined {
  const [{ aim, curves, finding }] = worstByAim(one);
  const { radio, receiver, simulation } = one.link;
  const timeMs = tickTimeMs(simulation.clock, curves[0].peakTick);
  const inView = snapshot(one.link, aim, timeMs);
  if (inView.length === 0) return undefined;
  const [strongest] = inView;
  return factsPanel("The highest I/N", [
    ["Time", formatUtc(timeMs)],
    ["Strongest satellite", strongest.satellite],
    ["Its azimuth", strongest.azimuthDeg, "°"],
    ["Its elevation", strongest.elevationDeg, "°"],
    ["Its angle off the beam", strongest.offAxisDeg, "°"],
    ["Antenna altitude", receiver.altitudeKm * 1000, "m"],
    ["pfd in 1 MHz", strongest.pfdDbwM2, "dB(W/m²)"],
    ["Isotropic area", -powerToPfdDb(radio.frequencyGHz), "dB(m²)"],
    ["Antenna gain", strongest.gainDbi, "dBi"],
    ["Gaseous loss", strongest.gaseousLossDb, "dB"],
    ["Polarization loss", strongest.polarizationLossDb, "dB"],
    ["Feeder loss", radio.feederLossDb, "dB"],
    ["Noise in 1 MHz", noisePowerDbw(1, radio.noiseFigureDb), "dBW"],
    ["I/N from this satellite", strongest.iOverNDb, "dB", "total"],
    [`I/N from all ${inView.length} in view`, finding.peak_i_over_n_db, "dB", "total"],
  ]);
}
