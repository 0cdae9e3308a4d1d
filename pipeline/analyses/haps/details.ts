import { course } from "../../../geo/geodesic.js";
import { spreadingLossDb, toDb } from "../../itu/radio.js";
import type { Detail, Panel } from "../../output/manifest/detail.js";
import { factsPanel, type Line } from "../common/present/panels.js";
import { distanceChart } from "./charts.js";
import { PFD_PER_MHZ, type PfdBudget } from "./emission.js";
import type { Scope } from "./plan.js";
import type { ReceiverBudget } from "./receivers.js";
import type { GroundPoint } from "./search.js";

/** The terms of equation (2), signed so that they add up. */
const pfdTerms = ({ emission: { platform } }: Scope, budget: PfdBudget): Line[] => [
  ["Power and gain towards it, P + Gt", budget.powerAndGainDbw, "dBW"],
  ["Feeder loss, Ltf", -platform.feederLossDb, "dB"],
  ["Gaseous loss, La", -budget.gasLossDb, "dB"],
  ["Other loss, Lp", -platform.otherLossDb, "dB"],
  ["Bandwidth, 10 lg B", -toDb(platform.bandwidthMHz), "dB"],
  ["Spreading, 10 lg 4πd²", -spreadingLossDb(budget.slantKm), "dB"],
  ["pfd", budget.pfd, PFD_PER_MHZ, "total"],
];

const pathPanel = ({ budget, altitudeM }: GroundPoint | ReceiverBudget): Panel =>
  factsPanel("Path, with the platform at its worst position", [
    ["Distance from the nadir", budget.distanceKm, "km"],
    ["Slant range", budget.slantKm, "km"],
    ["Elevation", budget.elevationDeg, "°"],
    ["Altitude above sea level", Math.round(altitudeM), "m"],
  ]);

export function countryDetail(scope: Scope, name: string, at: GroundPoint): Detail {
  const { subject, emission } = scope;
  const chart = distanceChart(emission, course(emission.platform, at).azimuthDeg, at.altitudeM, at);
  const budget = factsPanel("pfd at the worst point", [
    ...pfdTerms(scope, at.budget),
    ["Mask at that elevation", at.budget.limit, PFD_PER_MHZ],
    ["Margin", -at.budget.excessDb, "dB", "total"],
  ]);
  return { title: `${subject} into ${name}`, panels: [{ kind: "chart", chart }, budget, pathPanel(at)] };
}

export function receiverDetail(scope: Scope, id: string, at: ReceiverBudget): Detail {
  const { iOverNDb, noiseDbw } = at;
  const outcome: Line[] =
    iOverNDb === undefined
      ? [["I/N if it shared the channel", at.coChannelIOverNDb, "dB", "total"]]
      : [
          ["Shared bandwidth, 10 lg", toDb(at.overlapMHz), "dB"],
          ["Interference, I", iOverNDb + noiseDbw, "dBW", "total"],
          ["Noise, N", noiseDbw, "dBW"],
          ["I/N", iOverNDb, "dB", "total"],
        ];
  const budget = factsPanel("Budget", [
    ...pfdTerms(scope, at.budget),
    ["Receiver's gain towards the platform", at.gainDbi, "dBi"],
    ["Isotropic aperture, 10 lg λ²/4π", at.apertureDbM2, "dB(m²)"],
    ["Receiver's feeder loss", -at.feederLossDb, "dB"],
    ...outcome,
  ]);
  return { title: `${scope.subject} into ${id}`, panels: [budget, pathPanel(at)] };
}
