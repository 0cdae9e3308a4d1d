import type { Detail, Fact, Panel } from "../../output/manifest/detail.js";
import type { Row } from "../../output/manifest/finding.js";
import { azimuthPanel, sectorRow, sectorSpokes } from "../common/coordination/azimuth-table.js";
import { AZIMUTH_AXIS, azimuthLine } from "../common/coordination/contour-marks.js";
import { pathPanels } from "../common/present/path-report.js";
import { PFD_UNIT } from "./finding.js";
import type { Footprint } from "./footprint.js";
import type { PointPfd } from "./point-pfd.js";
import type { Mapped, Refinement } from "./refine.js";

export const AZIMUTH_COLUMNS = [
  "azimuth_deg",
  "distance_km",
  "eirp_dbw",
  "required_loss_db",
  "horizon_elevation_deg",
  "truncated",
  "worst_azimuth_deg",
  "zones",
];

export function azimuthRows({ spokes }: Footprint): Row[] {
  return sectorSpokes(spokes).map(({ sectorDeg, spoke }) => ({
    ...sectorRow(sectorDeg, spoke),
    eirp_dbw: spoke.eirpDbw,
  }));
}

/** Why the transmitter has its verdict: the worst point's budget, by the model and over terrain. */
export function verdictDetail({ candidate, verdict }: Mapped, refinement?: Refinement): Detail {
  const panels = verdict.worst ? pointPanels(verdict.worst) : [];
  const pfd = refinement?.worst?.pfd;
  if (refinement && pfd?.report) {
    const facts: Fact[] = [
      { label: "e.i.r.p. along the take-off angle", value: pfd.eirpDbw, unit: "dBW" },
      { label: "Basic transmission loss", value: pfd.lossDb, unit: "dB" },
      { label: "pfd", value: pfd.pfdDbwM2, unit: PFD_UNIT, total: true },
      { label: "Limit", value: pfd.limitDbwM2, unit: PFD_UNIT },
      { label: "Margin", value: pfd.marginDb, unit: "dB", total: true },
      { label: "Evaluated", value: refinement.reason },
    ];
    panels.push({ kind: "facts", title: "Worst point by P.452 over terrain", facts });
    panels.push(...pathPanels(pfd.report.path, pfd.report.loss));
  }
  const distances: Fact[] = [
    { label: "Nearest point of the edge", value: candidate.nearest.distanceKm, unit: "km" },
    { label: "dmin", value: verdict.minDistanceKm, unit: "km" },
  ];
  panels.push({ kind: "facts", title: "Distances", facts: distances });
  return { title: `${candidate.station.id} at the service area's edge`, panels };
}

export function contourDetail({ candidate, verdict, footprint }: Mapped): Detail {
  const marks = [
    { draw: "rule", y: verdict.minDistanceKm, label: "dmin", tone: "neutral", dashed: true } as const,
    azimuthLine(footprint.spokes, (spoke) => spoke.distanceKm, { label: "Contour", tone: "exceeds" }),
  ];
  const chart = { title: "Coordination distance", x: AZIMUTH_AXIS, y: { label: "Distance (km)" }, marks };
  return {
    title: `${candidate.station.id}: coordination contour for ${footprint.limitDbwM2.toFixed(1)} ${PFD_UNIT}`,
    panels: [{ kind: "chart", chart }, azimuthPanel(AZIMUTH_COLUMNS, azimuthRows(footprint))],
  };
}

function pointPanels(worst: PointPfd): Panel[] {
  const { target, limit, model } = worst;
  const budget: Fact[] = [
    { label: `e.i.r.p. on azimuth ${target.azimuthDeg.toFixed(1)}°, E`, value: worst.eirpDbw, unit: "dBW" },
    { label: model ? "Minimum path loss, −A" : "Free-space loss", value: -worst.lossDb, unit: "dB" },
    { label: "10 lg(4π/λ²)", value: worst.pfdDbwM2 - worst.eirpDbw + worst.lossDb, unit: "dB" },
    { label: "pfd produced, Fp", value: worst.pfdDbwM2, unit: PFD_UNIT, total: true },
    { label: "Wanted pfd, F0", value: limit.wantedPfdDbwM2, unit: PFD_UNIT },
    { label: "Protection ratio, −R", value: -limit.protectionRatioDb, unit: "dB" },
    {
      label: `Discrimination at ${target.satelliteElevationDeg.toFixed(1)}° of elevation, D`,
      value: limit.angularDiscriminationDb,
      unit: "dB",
    },
    { label: "Polarization, P", value: limit.polarizationDiscriminationDb, unit: "dB" },
    { label: "Limit, F", value: limit.limitDbwM2, unit: PFD_UNIT, total: true },
  ];
  const title = `Worst point by Annex 3, ${target.distanceKm.toFixed(1)} km away`;
  if (!model) return [{ kind: "facts", title, facts: budget }];
  const { path, loss } = model;
  const terms: Fact[] = [
    { label: "Over land, dt", value: path.landKm, unit: "km" },
    { label: "Longest land run, dtm", value: path.longestLandKm, unit: "km" },
    { label: "Longest inland run, dlm", value: path.longestInlandKm, unit: "km" },
    { label: "dmax", value: path.maxDistanceKm, unit: "km" },
    { label: "Incidence of ducting, β", value: loss.ductingPercent, unit: "%" },
    { label: "Horizon elevation, εh", value: worst.horizonElevationDeg, unit: "°" },
    { label: "Shielding, Ah", value: loss.shieldingDb, unit: "dB" },
    { label: "Coupling into sea ducts, Ac", value: loss.seaCouplingDb, unit: "dB" },
    { label: "Mobile correction, C2", value: loss.correctionDb, unit: "dB" },
    { label: "Ducting, Aduct", value: loss.ductLossDb, unit: "dB", total: true },
    { label: "Troposcatter, Atrop", value: loss.troposcatterLossDb, unit: "dB", total: true },
  ];
  return [
    {
      kind: "facts",
      title,
      facts: [...budget, { label: "Margin", value: worst.marginDb, unit: "dB", total: true }],
    },
    { kind: "facts", title: "Minimum path loss for 0.3 % of the time", facts: terms },
  ];
}
