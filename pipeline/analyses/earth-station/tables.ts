import { turnDeg } from "../../../geo/position.js";
import { areaKm2, polygonFromDistances } from "../../../geo/shapes/index.js";
import type { Panel } from "../../output/manifest/detail.js";
import type { Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { azimuthPanel, sectorRow, sectorSpokes } from "../common/coordination/azimuth-table.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import type { Contour, Contours } from "./contours.js";
import { type EarthStation, requiredLossDb } from "./earth-station.js";
import { highestBeam, lowestBeam } from "./sky-view.js";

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

/** Writes the 5° table, and returns it as a panel. */
export function writeAzimuthTable(contour: Contour, name: string, out: ResultWriter): Panel {
  const rows = sectorSpokes(contour.spokes).map(({ sectorDeg, spoke }) => ({
    ...sectorRow(sectorDeg, spoke),
    off_axis_deg: spoke.offAxisDeg,
    gain_dbi: spoke.gainDbi,
    mode_1_km: spoke.mode1Km,
    mode_2_km: spoke.mode2Km,
  }));
  const title = `Coordination distances, ${contour.orbit} orbit`;
  out.table({ name, title, columns: AZIMUTH_COLUMNS, inReport: true }, rows);
  return azimuthPanel(AZIMUTH_COLUMNS, rows);
}

export function writeAuxiliaryTable(
  { auxiliaryDb }: EarthStation,
  { spokes }: Contour,
  out: ResultWriter,
): void {
  if (auxiliaryDb.length === 0) return;
  const rows = auxiliaryDb.flatMap((reductionDb, i) =>
    sectorSpokes(spokes.map((spoke) => ({ ...spoke, distanceKm: spoke.auxiliaryKm[i] }))).map(
      ({ sectorDeg, spoke }) => ({
        reduction_db: reductionDb,
        azimuth_deg: sectorDeg,
        required_loss_db: spoke.requiredLossDb - reductionDb,
        distance_km: spoke.distanceKm,
      }),
    ),
  );
  const columns = ["reduction_db", "azimuth_deg", "required_loss_db", "distance_km"];
  out.table({ name: "auxiliary", title: "Auxiliary mode 1 distances", columns }, rows);
}

/** SF.1008-1 Annex 1 §3.2.2 and §3.3: what the inclination changes, overall and at every 5°. */
export function writeComparison(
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
    ...compare("Largest mode 1 distance", "km", ({ spokes }) =>
      Math.max(...spokes.map((spoke) => spoke.mode1Km)),
    ),
    ...compare("Largest mode 2 distance", "km", largestMode2Km),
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

const highestGainDbi = ({ spokes }: Contour): number => Math.max(...spokes.map((spoke) => spoke.gainDbi));

const largestMode2Km = ({ spokes }: Contour): number | undefined =>
  spokes[0].mode2Km && Math.max(...spokes.map((spoke) => spoke.mode2Km ?? 0));

export function contourFacts(
  station: EarthStation,
  contour: Contour,
  { rain, minDistanceKm }: Contours,
): Panel {
  const [lowest, highest] = [lowestBeam(contour.beams), highestBeam(contour.beams)];
  const rainFacts = rain
    ? [
        { label: `Rain rate, zone ${rain.zone}`, value: rain.rainRateMmH, unit: "mm/h" },
        { label: "Rain height", value: station.rainHeightKm, unit: "km" },
        { label: "Mode 2 required loss", value: rain.requiredLossDb, unit: "dB" },
        { label: `Mode 2 radius${rain.truncated ? " (truncated)" : ""}`, value: rain.radiusKm, unit: "km" },
      ]
    : [];
  const facts = [
    { label: "Lowest beam elevation", value: lowest.elevationDeg, unit: "°" },
    { label: "Its azimuth", value: lowest.azimuthDeg, unit: "°" },
    { label: "Highest beam elevation", value: highest.elevationDeg, unit: "°" },
    { label: "Satellite in use", value: contour.visiblePercent, unit: "% of the day" },
    { label: "Power in the reference bandwidth, Pt", value: station.powerDbw, unit: "dBW" },
    { label: "Highest gain towards the horizon", value: highestGainDbi(contour), unit: "dBi" },
    { label: "Terrestrial station's gain", value: station.terrestrialGainDbi, unit: "dBi" },
    {
      label: `Interference allowed, Pr(${station.timePercent} %)`,
      value: station.maxInterferenceDbw,
      unit: "dBW",
    },
    {
      label: "Highest required loss",
      value: requiredLossDb(station, highestGainDbi(contour)),
      unit: "dB",
      total: true,
    },
    ...rainFacts,
    { label: "dmin", value: minDistanceKm, unit: "km" },
    { label: "Largest distance", value: longestSpoke(contour.spokes).distanceKm, unit: "km", total: true },
    { label: "Area", value: Math.round(contourAreaKm2(station, contour)), unit: "km²" },
  ];
  return { kind: "facts", title: "Appendix 7", facts };
}
