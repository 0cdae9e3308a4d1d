import type { Country } from "../../../geo/countries.js";
import type { Finding } from "../../output/manifest/finding.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { Notes } from "../analysis.js";
import { reasonFor } from "../common/territories/administrations.js";
import { warnIfBorderMatters } from "../common/areas.js";
import { atMost, type Judgement, notAssessed } from "../common/findings.js";
import { borderMatters } from "./border-doubt.js";
import type { Probe } from "./emitter.js";
import { azimuthOf } from "./fan.js";
import { type Options, pfdUnit } from "./options.js";
import type { Neighbour } from "./plan-map.js";
import type { Samples } from "./samples.js";
import { type Field, hiddenBy, worstPoint } from "./worst-point.js";

/** A row of the findings, with the path behind it. */
export interface Case {
  readonly finding: Finding;
  readonly country?: Country;
  readonly probe?: Probe;
}

export interface BorderValues {
  readonly pfds: number[];
  gap?: string;
}

export async function assessCountry(
  field: Field,
  neighbour: Neighbour,
  border: BorderValues,
  options: Options,
  notes: Notes,
): Promise<Case> {
  const { country } = neighbour;
  const { id } = field.emitter.source.station;
  const { limit_dbw_m2: limit } = options;
  const unit = pfdUnit(options);
  const inside = country.area.rasterise(field.maps.pfd);
  const probe = await worstPoint(field, neighbour, border.pfds, inside);
  const gap = border.gap ?? hiddenBy(field.samples, neighbour);
  const unseen = gap && `part of ${country.name} within the radius has no prediction: ${gap}`;

  let judgement: Judgement = notAssessed(unseen ?? `no point of ${country.name} could be computed`);
  if (probe && limit === undefined) {
    judgement = { ...notAssessed(unseen ?? "the analysis has no limit_dbw_m2"), value: probe.pfd, unit };
  } else if (probe && limit !== undefined) {
    const judged = atMost(probe.pfd, limit, unit);
    if (unseen === undefined) judgement = judged;
    else if (judged.status === "exceeds")
      judgement = { ...judged, reason: `it may be higher, since ${unseen}` };
    else judgement = { ...judgement, value: probe.pfd, limit, unit };
    const doubtful = borderMatters(field.maps.pfd, neighbour, inside, limit, judged.status === "exceeds");
    if (doubtful) warnIfBorderMatters(country, 0, notes, id);
  }
  const reason = reasonFor(country, judgement.reason);
  const finding = { subject: id, counterpart: country.code, ...judgement, reason, ...placeOf(probe) };
  return { finding, country, probe };
}

/** A row where the pfd is still over the limit at the edge, so that the search was too short to find all it affects. */
export async function assessEdge(
  { samples, emitter, context }: Field,
  options: Options,
): Promise<Case | undefined> {
  const { fan } = samples;
  const { limit_dbw_m2: limit = Infinity } = options;
  const over = Array.from({ length: fan.radials }, (_, radial) => radial).filter(
    (radial) => samples.pfd(radial, fan.intervals) > limit,
  );
  if (over.length === 0) return undefined;
  const worst = over.reduce((a, b) =>
    samples.pfd(b, fan.intervals) > samples.pfd(a, fan.intervals) ? b : a,
  );
  const answer = await emitter.probe(context, samples.position(worst, fan.intervals), 1000 * fan.stepKm);
  const probe = "gap" in answer ? undefined : answer;
  const reason =
    `the pfd is still over the limit at ${options.radius_km} km, on ${shareOfCircle(samples, over.length)} of azimuth, ` +
    `most at ${formatNumber(azimuthOf(fan, worst), 1)}°: raise radius_km`;
  const value = samples.pfd(worst, fan.intervals);
  const finding = {
    subject: emitter.source.station.id,
    counterpart: "edge of the search",
    ...notAssessed(reason),
  };
  return { finding: { ...finding, value, limit, unit: pfdUnit(options), ...placeOf(probe) }, probe };
}

const NAMED_GAPS = 5;

/** A row where radials end early. The pfd where they end says nothing of a hill beyond, so any such radial counts. */
export function assessBreaks({ samples, emitter }: Field): Case | undefined {
  const { breaks, fan } = samples;
  if (breaks.length === 0) return undefined;
  const gaps = [...new Set(breaks.map(({ gap }) => gap))].sort();
  const more = gaps.length > NAMED_GAPS ? `; and ${gaps.length - NAMED_GAPS} more` : "";
  const { radial, ring } = breaks.reduce((a, b) => (b.ring < a.ring ? b : a));
  const reason = `the map ends early on ${shareOfCircle(samples, breaks.length)} of azimuth: ${gaps.slice(0, NAMED_GAPS).join("; ")}${more}`;
  const counterpart = breaks.every(({ outOfRange }) => outOfRange) ? "map" : "missing terrain";
  const finding = { subject: emitter.source.station.id, counterpart, ...notAssessed(reason) };
  return { finding: { ...finding, ...samples.position(radial, ring), distance_km: ring * fan.stepKm } };
}

function shareOfCircle({ fan }: Samples, radials: number): string {
  return `${formatNumber((360 * radials) / fan.radials, 1)}°`;
}

function placeOf(probe: Probe | undefined): Partial<Finding> {
  if (!probe) return {};
  const { lat, lon, path, loss } = probe;
  return {
    lat,
    lon,
    distance_km: path.distanceKm,
    loss_db: loss.lossDb,
    azimuth_deg: path.txTakeOff.azimuthDeg,
    tx_gain_dbi: loss.request.txGainDbi,
    mechanism: loss.mechanism,
  };
}
