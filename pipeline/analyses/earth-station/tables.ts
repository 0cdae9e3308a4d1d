import { turnDeg } from "../../../geo/position.js";
import { areaKm2, polygonFromDistances } from "../../../geo/shapes/index.js";
import type { Panel } from "../../output/manifest/detail.js";
import type { Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { azimuthPanel, sectorRow, sectorSpokes } from "../common/coordination/azimuth-table.js";
import { distancesTitle } from "../common/coordination/contour-marks.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import { factsPanel } from "../common/present/panels.js";
import { contourCharts } from "./charts.js";
import type { Contour, Contours } from "./contours.js";
import { type EarthStation, requiredLossDb } from "./earth-station.js";
import type { Scope } from "./plan.js";
import type { CoordinationArea } from "./register.js";
import { columnName, typedKeys } from "./sharing.js";
import { highestBeam, lowestBeam } from "./tracking.js";

const AZIMUTH_COLUMNS = [
  "azimuth_deg",
  "distance_km",
  "horizon_elevation_deg",
  "gain_dbi",
  "required_loss_db",
  "mode_1_km",
  "mode_2_km",
  "truncated",
  "worst_azimuth_deg",
  "off_axis_deg",
  "horizon_distance_km",
  "zones",
];

export const contourAreaKm2 = (station: EarthStation, { spokes }: Contour): number =>
  areaKm2(polygonFromDistances(station, spokes));

/** The values of each column that fits, with the typed ones in their place. Powers are in its reference bandwidth. */
export function writeParameters({ options, cases }: Scope, out: ResultWriter): void {
  const rows = cases.map(({ sharing, earth }, i) => ({
    source: columnName(sharing.column),
    applied: i === 0,
    reference_bandwidth_mhz: sharing.referenceMHz,
    power_dbw: earth.powerDbw,
    terrestrial_gain_dbi: earth.terrestrialGainDbi,
    max_interference_dbw: earth.maxInterferenceDbw,
    time_percent: earth.timePercent,
    corrected: !earth.uncorrected,
    typed: sharing.column && typedKeys(options).join(" "),
  }));
  out.table(
    { name: "parameters", title: "Appendix 7's parameters", columns: Object.keys(rows[0]), inReport: true },
    rows,
  );
}

/** Writes the tables and charts, and returns the details of the main contour and of the stationary one. */
export function writeContourTables(
  { scope, contours, actual }: CoordinationArea,
  out: ResultWriter,
): string[] {
  const [{ name, earth }, { main, stationary }] = [scope, contours];
  const charts = contourCharts(contours);
  for (const chart of charts) out.chart(chart);
  if (stationary) writeComparison(earth, main, stationary, out);
  const details = (stationary ? [main, stationary] : [main]).map((contour, i) => {
    const table = writeAzimuthTable(
      contour,
      ["azimuths", "azimuths-stationary"][i],
      `${contour.orbit} orbit`,
      out,
    );
    const panels = [
      table,
      contourFacts(earth, contour, contours),
      ...charts.map((chart): Panel => ({ kind: "chart", chart })),
    ];
    const title = `${name}: coordination contour, ${contour.orbit} orbit`;
    return out.detail(`contour-${contour.orbit}`, { title, panels });
  });
  if (actual !== contours) writeAzimuthTable(actual.main, "azimuths-actual", "real beam", out);
  if (earth.auxiliaryDb.length > 0) writeAuxiliaryTable(earth, main, out);
  return details;
}

/** Writes the 5° table, and returns it as a panel. */
function writeAzimuthTable(contour: Contour, name: string, which: string, out: ResultWriter): Panel {
  const rows = sectorSpokes(contour.spokes).map(({ sectorDeg, spoke }) => ({
    ...sectorRow(sectorDeg, spoke),
    off_axis_deg: spoke.offAxisDeg,
    gain_dbi: spoke.gainDbi,
    mode_1_km: spoke.mode1Km,
    mode_2_km: spoke.mode2Km,
  }));
  const title = distancesTitle(`, ${which}`);
  out.table({ name, title, columns: AZIMUTH_COLUMNS, inReport: true }, rows);
  return azimuthPanel(AZIMUTH_COLUMNS, rows);
}

function writeAuxiliaryTable({ auxiliaryDb }: EarthStation, main: Contour, out: ResultWriter): void {
  const rows = auxiliaryDb.flatMap((reductionDb, i) =>
    sectorSpokes(main.spokes.map((spoke) => ({ ...spoke, distanceKm: spoke.auxiliaryKm[i] }))).map(
      ({ sectorDeg, spoke }) => ({
        reduction_db: reductionDb,
        azimuth_deg: sectorDeg,
        required_loss_db: spoke.requiredLossDb - reductionDb,
        distance_km: spoke.distanceKm,
        mode_2_km: spoke.auxiliaryRainKm[i],
      }),
    ),
  );
  out.table({ name: "auxiliary", title: "Auxiliary mode 1 distances", columns: Object.keys(rows[0]) }, rows);
}

/** SF.1008-1 Annex 1 §3.2.2 and §3.3: what the inclination changes, overall and at every 5°. */
function writeComparison(
  station: EarthStation,
  inclined: Contour,
  stationary: Contour,
  out: ResultWriter,
): void {
  const compare = (quantity: string, unit: string, of: (contour: Contour) => number | undefined): Row[] => {
    const [before, after] = [of(stationary), of(inclined)];
    if (before === undefined || after === undefined) return [];
    const change = quantity.startsWith("Azimuth") ? turnDeg(before, after) : after - before;
    const percent = unit.startsWith("km") && before > 0 ? (100 * change) / before : undefined;
    return [{ quantity, unit, stationary: before, inclined: after, change, change_percent: percent }];
  };
  const columns = ["quantity", "unit", "stationary", "inclined", "change", "change_percent"];
  out.table({ name: "comparison", title: "Stationary against inclined orbit", columns, inReport: true }, [
    ...compare("Lowest beam elevation", "°", ({ beams }) => lowestBeam(beams).elevationDeg),
    ...compare("Azimuth of the lowest beam", "°", ({ beams }) => lowestBeam(beams).azimuthDeg),
    ...compare("Highest gain towards the horizon", "dBi", highestGainDbi),
    ...compare("Largest distance", "km", ({ spokes }) => longestSpoke(spokes).distanceKm),
    ...compare("Largest mode 1 distance", "km", (contour) => largest(contour, "mode1Km")),
    ...compare("Largest mode 2 distance", "km", (contour) => largest(contour, "mode2Km") || undefined),
    ...compare("Offset of the mode 2 circle", "km", (contour) => contour.rainOffsetKm),
    ...compare("Coordination area", "km²", (contour) => contourAreaKm2(station, contour)),
  ]);

  const before = sectorSpokes(stationary.spokes);
  const rows = sectorSpokes(inclined.spokes).map(({ sectorDeg, spoke }, i) => ({
    azimuth_deg: sectorDeg,
    stationary_gain_dbi: before[i].spoke.gainDbi,
    inclined_gain_dbi: spoke.gainDbi,
    gain_change_db: spoke.gainDbi - before[i].spoke.gainDbi,
    stationary_km: before[i].spoke.distanceKm,
    inclined_km: spoke.distanceKm,
    change_km: spoke.distanceKm - before[i].spoke.distanceKm,
    change_percent: 100 * (spoke.distanceKm / before[i].spoke.distanceKm - 1),
  }));
  out.table({ name: "growth", title: "Change at every 5° of azimuth", columns: Object.keys(rows[0]) }, rows);
}

const largest = ({ spokes }: Contour, key: "gainDbi" | "mode1Km" | "mode2Km"): number =>
  Math.max(...spokes.map((spoke) => spoke[key] ?? 0));

const highestGainDbi = (contour: Contour): number => largest(contour, "gainDbi");

function contourFacts(station: EarthStation, contour: Contour, contours: Contours): Panel {
  const { rain, minDistanceKm } = contours;
  const lowest = lowestBeam(contour.beams);
  return factsPanel("Appendix 7", [
    ["Lowest beam elevation", lowest.elevationDeg, "°"],
    ["Its azimuth", lowest.azimuthDeg, "°"],
    ["Highest beam elevation", highestBeam(contour.beams).elevationDeg, "°"],
    ["Satellite in use", contour.visiblePercent, "% of the day"],
    ["Power in the reference bandwidth, Pt", station.powerDbw, "dBW"],
    ["Highest gain towards the horizon", highestGainDbi(contour), "dBi"],
    ["Terrestrial station's gain", station.terrestrialGainDbi, "dBi"],
    [`Interference allowed, Pr(${station.timePercent} %)`, station.maxInterferenceDbw, "dBW"],
    ["Highest required loss", requiredLossDb(station, highestGainDbi(contour)), "dB", "total"],
    [`Rain rate, zone ${rain?.zone}`, rain?.rainRateMmH, "mm/h"],
    ["Rain height", rain && station.rainHeightKm, "km"],
    ["Mode 2 required loss", rain?.requiredLossDb, "dB"],
    [`Mode 2 radius${rain?.truncated ? " (truncated)" : ""}`, rain?.distanceKm, "km"],
    ["dmin", minDistanceKm, "km"],
    ["Largest distance", longestSpoke(contour.spokes).distanceKm, "km", "total"],
    ["Area", Math.round(contourAreaKm2(station, contour)), "km²"],
  ]);
}
