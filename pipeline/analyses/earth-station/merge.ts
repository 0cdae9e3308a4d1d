import type { MergeContext } from "../former.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import type { Notes, Outcome, ResultWriter } from "../analysis.js";
import { skylineGapWarning } from "../common/coordination/horizon.js";
import { notAssessed } from "../common/findings.js";
import { type BorderStudy, assessCountries } from "./administrations.js";
import { contourCharts } from "./charts.js";
import type { Contour, Contours } from "./contours.js";
import type { EarthStation } from "./earth-station.js";
import { writeFindingLayers } from "./finding-layers.js";
import { writeContourLayers, writeSiteLayer } from "./layers.js";
import { outcome } from "./outcome.js";
import { assessRegister, type RegisterStudy } from "./register.js";
import { lowestBeam } from "./sky-view.js";
import { contourFacts, writeAuxiliaryTable, writeAzimuthTable, writeComparison } from "./tables.js";
import type { Input, Result } from "./tasks.js";

export type Study = BorderStudy & RegisterStudy;

// Radio Regulations No. 21.14.
const LOWEST_TRANSMITTING_DEG = 3;

export async function merge(
  study: Study,
  contours: Contours | Gap,
  context: MergeContext<Input, Result>,
): Promise<Outcome> {
  const { name, station } = study;
  const { out } = context;
  if (isGap(contours)) return noContour(study, contours, out);
  const { main, stationary } = contours;
  warn(station, contours, study.notes);

  const charts = contourCharts(contours);
  for (const chart of charts) out.chart(chart);
  const describe = (contour: Contour, table: string): string =>
    out.detail(`contour-${contour.orbit}`, {
      title: `${name}: coordination contour, ${contour.orbit} orbit`,
      panels: [
        writeAzimuthTable(contour, table, out),
        contourFacts(station, contour, contours),
        ...charts.map((chart) => ({ kind: "chart", chart }) as const),
      ],
    });
  if (stationary) writeComparison(station, main, stationary, out);
  const detail = describe(main, "azimuths");
  const details = new Map([[main, detail]]);
  if (stationary) details.set(stationary, describe(stationary, "azimuths-stationary"));
  writeAuxiliaryTable(station, main, out);

  const affected = assessCountries(study, contours, detail, out);
  const findings = await assessRegister(study, contours, context);
  for (const finding of findings) out.finding(finding);
  writeContourLayers({ name, station, contours, details }, out);
  writeFindingLayers(station, affected, findings, out);
  writeSiteLayer(name, station, detail, out);
  return outcome(study, contours, affected, findings);
}

function noContour({ name, station, named, neighbours }: Study, { gap }: Gap, out: ResultWriter): Outcome {
  const row = { subject: name, ...notAssessed(gap) };
  out.finding({
    ...row,
    counterpart: "other administrations",
    kind: "country",
    lat: station.lat,
    lon: station.lon,
  });
  for (const { station: other } of named ? neighbours : []) {
    out.finding({ ...row, counterpart: other.id, kind: "station", lat: other.lat, lon: other.lon });
  }
  writeSiteLayer(name, station, undefined, out);
  return { summary: `No contour was drawn for ${name}: ${gap}.` };
}

function warn(station: EarthStation, { main, stationary, rain, horizonGaps }: Contours, notes: Notes): void {
  for (const gap of horizonGaps) notes.warn(skylineGapWarning(gap));
  if (main.orbit === "inclined" && !stationary) {
    notes.warn(
      "The satellite's nominal position is out of view, so there is no stationary contour to compare",
    );
  }
  if (main.touchesHorizon) {
    const share = `The satellite is in view for ${Math.round(main.visiblePercent)} % of the day`;
    notes.warn(
      `${share}, and the main beam meets the horizon. Give min_elevation_deg if the antenna stops above it`,
    );
  } else if (station.transmits && lowestBeam(main.beams).elevationDeg < LOWEST_TRANSMITTING_DEG - 1e-6) {
    notes.warn(
      "The beam goes below 3° of elevation, where transmitting needs the agreement of those affected",
    );
  }
  if (main.spokes.some((spoke) => spoke.truncated)) {
    notes.warn(
      "The contour is truncated on some azimuths: it ends at the greatest distance that Appendix 7 searches",
    );
  }
  if (!rain && station.rainZones.length > 0) {
    notes.assume(`No mode 2 contour: it rains for less than ${station.timePercent} % of the time`);
  }
}
