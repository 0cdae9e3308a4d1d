import type { Detail, Panel } from "../../output/manifest/detail.js";
import type { Row } from "../../output/manifest/finding.js";
import { azimuthPanel, sectorRow, sectorSpokes } from "../common/coordination/azimuth-table.js";
import { AZIMUTH_AXIS, azimuthLine } from "../common/coordination/contour-marks.js";
import { factsPanel } from "../common/present/panels.js";
import type { PathReports } from "../common/present/path-report.js";
import type { BssContour } from "./contour.js";
import type { Modelled } from "./judge.js";
import { PFD_UNIT } from "./options.js";
import type { PointPfd } from "./worst-point.js";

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

export function azimuthRows({ spokes }: BssContour): Row[] {
  return sectorSpokes(spokes).map(({ sectorDeg, spoke }) => ({
    ...sectorRow(sectorDeg, spoke),
    eirp_dbw: spoke.eirpDbw,
  }));
}

/** Why the transmitter has its findings: the worst point's budget, by the model and over terrain. */
export function edgeDetail(
  { candidate, result, refined, refinement }: Modelled,
  reports: PathReports,
): Detail {
  const { id } = candidate.station;
  const panels = result.worst ? pointPanels(result.worst) : [];
  if (refined && refinement?.report) {
    const budget = factsPanel("Worst point by P.452 over terrain", [
      ["e.i.r.p. along the take-off angle", refined.eirp_dbw, "dBW"],
      ["Basic transmission loss", refined.loss_db, "dB"],
      ["pfd", refined.value, PFD_UNIT, "total"],
      ["Limit", refined.limit, PFD_UNIT],
      ["Margin", refined.margin_db, "dB", "total"],
      ["Evaluated", refined.reason],
    ]);
    panels.push(...reports.add(id, refined, refinement.report, [budget]));
  }
  const distances = factsPanel("Distances", [
    ["Nearest point of the edge", candidate.nearest.distanceKm, "km"],
    ["dmin", result.minDistanceKm, "km"],
  ]);
  return { title: `${id} at the service area's edge`, panels: [...panels, distances] };
}

export function contourDetail({ candidate, result }: Modelled, contour: BssContour): Detail {
  const marks = [
    { draw: "rule", y: result.minDistanceKm, label: "dmin", tone: "neutral", dashed: true } as const,
    azimuthLine(contour.spokes, (spoke) => spoke.distanceKm, { label: "Contour", tone: "exceeds" }),
  ];
  const chart = { title: "Coordination distance", x: AZIMUTH_AXIS, y: { label: "Distance (km)" }, marks };
  return {
    title: `${candidate.station.id}: coordination contour for ${contour.limitDbwM2.toFixed(1)} ${PFD_UNIT}`,
    panels: [{ kind: "chart", chart }, azimuthPanel(AZIMUTH_COLUMNS, azimuthRows(contour))],
  };
}

function pointPanels(worst: PointPfd): Panel[] {
  const { point, limit, model } = worst;
  const elevation = `${point.satelliteElevationDeg.toFixed(1)}° of elevation`;
  const budget = factsPanel(`Worst point by Annex 3, ${point.distanceKm.toFixed(1)} km away`, [
    [`e.i.r.p. on azimuth ${point.azimuthDeg.toFixed(1)}°, E`, worst.eirpDbw, "dBW"],
    [model ? "Minimum path loss, −A" : "Free-space loss", -worst.lossDb, "dB"],
    ["10 lg(4π/λ²)", worst.pfdDbwM2 - worst.eirpDbw + worst.lossDb, "dB"],
    ["pfd produced, Fp", worst.pfdDbwM2, PFD_UNIT, "total"],
    ["Wanted pfd, F0", limit.wantedPfdDbwM2, PFD_UNIT],
    ["Protection ratio, −R", -limit.protectionRatioDb, "dB"],
    [`Discrimination at ${elevation}, D`, limit.angularDiscriminationDb, "dB"],
    ["Polarization, P", limit.polarizationDiscriminationDb, "dB"],
    ["Limit, F", limit.limitDbwM2, PFD_UNIT, "total"],
    model && ["Margin", worst.marginDb, "dB", "total"],
  ]);
  if (!model) return [budget];
  const { path, loss } = model;
  const terms = factsPanel("Minimum path loss for 0.3 % of the time", [
    ["Over land, dt", path.landKm, "km"],
    ["Longest land run, dtm", path.longestLandKm, "km"],
    ["Longest inland run, dlm", path.longestInlandKm, "km"],
    ["dmax", path.maxDistanceKm, "km"],
    ["Incidence of ducting, β", loss.ductingPercent, "%"],
    ["Horizon elevation, εh", worst.horizonElevationDeg, "°"],
    ["Shielding, Ah", loss.shieldingDb, "dB"],
    ["Coupling into sea ducts, Ac", loss.seaCouplingDb, "dB"],
    ["Mobile correction, C2", loss.correctionDb, "dB"],
    ["Ducting, Aduct", loss.ductLossDb, "dB", "total"],
    ["Troposcatter, Atrop", loss.troposcatterLossDb, "dB", "total"],
  ]);
  return [budget, terms];
}
