import type { Feature } from "geojson";
import { destination } from "../../../geo/geodesic.js";
import { feature, geodesicLine, point } from "../../../geo/shapes/line.js";
import type { Scale } from "../../output/manifest/layer.js";
import type { ResultWriter } from "../analysis.js";
import { worseStatus } from "../common/findings.js";
import { type Assessment, readingsByAim, statusOf, worstReading } from "./assess.js";
import type { Skipped } from "./cases.js";

export interface Shown {
  readonly assessment: Assessment;
  readonly detail?: string;
}

const MARGIN: Scale = {
  by: "scale",
  property: "margin_db",
  unit: "dB",
  breaks: [-10, -3, 0, 3, 10],
  ramp: "margin",
};
const BEAM_LENGTH_KM = 4;

/** `shown` is worst first. */
export function writeReceiverLayers(
  shown: readonly Shown[],
  skipped: readonly Skipped[],
  out: ResultWriter,
): void {
  const beams = shown.flatMap(beamFeatures).reverse();
  if (beams.length > 0) {
    out.layer(
      {
        name: "beams",
        title: "Beam directions, by margin",
        style: { draw: "line", colour: MARGIN, size: 2.5 },
      },
      beams,
    );
  }
  const unsimulated = skipped.map(({ station, status, reason }) =>
    feature(point(station), { subject: station.id, status, reason }),
  );
  // Reversed, so that the worst of the receivers on one mast is drawn on top.
  out.layer(
    {
      name: "receivers",
      title: "Receivers, by least margin",
      style: { draw: "point", colour: MARGIN, size: 6, label: "subject" },
    },
    [...unsimulated, ...receiverFeatures(shown).reverse()],
  );
}

/** One for each station, whatever the number of its elevations. */
function receiverFeatures(shown: readonly Shown[]): Feature[] {
  const stations = new Map<string, Shown[]>();
  for (const entry of shown) {
    const { id } = entry.assessment.item.receiver.station;
    stations.set(id, [...(stations.get(id) ?? []), entry]);
  }
  return [...stations.values()].map((entries) => {
    const [{ assessment, detail }] = entries;
    const { station } = assessment.item.receiver;
    const { criterion, judgement } = worstReading(assessment);
    const status = entries.map((entry) => statusOf(entry.assessment)).reduce(worseStatus);
    // A margin would colour as clear a receiver with a criterion left open.
    const margin =
      status === "not-assessed" ? {} : { margin_db: judgement.margin_db, criterion: criterion.name };
    return feature(point(station), {
      subject: station.id,
      status,
      ...margin,
      frequency_mhz: station.frequencyMHz,
      detail,
    });
  });
}

function beamFeatures({ assessment, detail }: Shown): Feature[] {
  const { station } = assessment.item.receiver;
  const isOpen = statusOf(assessment) === "not-assessed";
  return readingsByAim(assessment).flatMap(({ aim: { azimuthDeg, elevationDeg }, criterion, judgement }) => {
    if (azimuthDeg === undefined) return [];
    return feature(geodesicLine(station, destination(station, azimuthDeg, BEAM_LENGTH_KM)), {
      subject: station.id,
      status: isOpen ? "not-assessed" : judgement.status,
      margin_db: isOpen ? undefined : judgement.margin_db,
      criterion: criterion.name,
      azimuth_deg: azimuthDeg,
      elevation_deg: elevationDeg,
      detail,
    });
  });
}
