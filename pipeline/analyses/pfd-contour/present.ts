import { feature, point } from "../../../geo/shapes/index.js";
import { powerToPfdDb } from "../../itu/radio.js";
import type { Panel } from "../../output/manifest/detail.js";
import type { Finding } from "../../output/manifest/finding.js";
import { counted, formatNumber } from "../../output/manifest/format.js";
import type { Outcome, RunContext } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import { worstFirst } from "../common/findings.js";
import { about, findingPoints, layers, pathFeature } from "../common/present/layers.js";
import { factsPanel } from "../common/present/panels.js";
import { PathReports } from "../common/present/path-report.js";
import { writeAdministrations } from "../common/territories/administrations.js";
import type { Emitter, Probe } from "./emitter.js";
import type { Judged, JudgedRow } from "./judge.js";
import { CAUTION } from "./layers.js";
import { PATH_COLUMNS, pfdUnit, SEARCHES_ON } from "./options.js";
import { SEARCH_KM } from "./plan.js";

export async function present(judged: Judged, { out }: RunContext): Promise<Outcome> {
  const { options, maps, refused, paths } = judged.scope;
  const hasLimit = options.limit_dbw_m2 !== undefined;
  const reports = new PathReports(out);
  const highest = ({ probe }: JudgedRow): number => probe?.pfd ?? -Number.MAX_VALUE;
  const ranked = judged.rows.toSorted((a, b) => highest(b) - highest(a));
  const rows = ranked.map((row, rank) => {
    const { finding, emitter, neighbour, probe } = row;
    if (!emitter || !probe || rank >= options.max_details) return row;
    const name = `${finding.subject}-${neighbour ? finding.counterpart : "edge"}`;
    const title = `${finding.subject}: the highest pfd ${neighbour ? `in ${neighbour.name}` : "at the edge of the search"}`;
    const report = { path: probe.path, losses: [probe.loss] };
    const panels = reports.add(name, finding, report, [budget(emitter, probe, finding)]);
    return { ...row, finding: { ...finding, detail: out.detail(name, { title, panels }) } };
  });
  // With no limit nothing was asked of a country, and administrations.csv alone has its highest pfd.
  const findings = rows.filter(({ neighbour }) => hasLimit || !neighbour).map(({ finding }) => finding);
  for (const finding of findings) out.finding(finding);
  const countries = rows.flatMap(({ neighbour: country, finding }) => (country ? { country, finding } : []));
  writeAdministrations(out, countries, ["distance_km", "loss_db"]);
  reports.writeLosses();

  judged.drawn.write();
  const draw = layers(out);
  const look = { colour: hasLimit ? undefined : "ink", optional: true } as const;
  const columns = ["value", "limit", "unit", ...PATH_COLUMNS];
  const lines = rows.flatMap(({ emitter, probe, finding }) =>
    emitter && probe ? pathFeature(emitter.source.station, probe, about(finding, columns)) : [],
  );
  draw.line("worst-paths", "Paths to the worst points", lines, { ...look, size: 1.5 });
  const mapped = rows.flatMap(({ emitter, finding }) => (emitter ? finding : []));
  const points = findingPoints(mapped, columns);
  draw.point("worst-points", "Worst points", points, { ...look, size: 5, label: "counterpart" });
  const bySubject = groupBy(findings.toSorted(worstFirst), ({ subject }) => subject);
  const sites = [...maps.map(({ emitter }) => emitter.source.station), ...refused.keys()].map((station) => {
    const { id, frequencyMHz: frequency_mhz, eirpDbw: eirp_dbw, heightM: height_m } = station;
    const radio = { frequency_mhz, eirp_dbw, height_m, azimuth_deg: station.azimuthDeg };
    return feature(point(station), { subject: id, status: bySubject.get(id)?.[0].status, ...radio });
  });
  draw.point("transmitters", "Transmitters", sites, { ...look, size: 7, label: "subject" });
  return { summary: summary(judged), statistics: { maps: maps.length, paths, pixels: judged.drawn.pixels } };
}

function budget(emitter: Emitter, { loss, pfd }: Probe, { unit, limit, margin_db }: Finding): Panel {
  const { source, antenna, bandwidthDb, frequencyGHz } = emitter;
  return factsPanel("Budget", [
    ["e.i.r.p. on boresight", source.station.eirpDbw, "dBW"],
    ["Antenna discrimination", loss.request.txGainDbi - antenna.maxGainDbi, "dB"],
    bandwidthDb !== 0 && ["Share in the reference bandwidth", bandwidthDb, "dB"],
    ["Basic transmission loss", -loss.lossDb, "dB"],
    ["Power to flux density, 4π/λ²", powerToPfdDb(frequencyGHz), "dB(1/m²)"],
    [`pfd at ${source.receiverHeightM} m above ground`, pfd, unit, "total"],
    ["Limit", limit, unit],
    ["Margin", margin_db, "dB", "total"],
  ]);
}

function summary({ scope: { options, maps, refused }, rows }: Judged): string {
  const count = maps.length + refused.size;
  if (count === 0) return "There is no transmitter among the stations, so there is no map.";
  const { limit_dbw_m2: limit, radius_km: radiusKm } = options;
  const time = `${options.time_percent} % of the ${options.worst_month ? "worst month" : "year"}`;
  const farther = options[SEARCHES_ON] ? `, and up to ${SEARCH_KM} km where it could exceed` : "";
  const asked =
    `The pfd at ${options.receiver_height_m} m above ground, exceeded for ${time}, ` +
    `within ${radiusKm} km of ${counted(count, "transmitter")}${farther}`;
  if (limit === undefined) return `${asked}. With no limit_dbw_m2 no country is judged. ${CAUTION}.`;
  const isAlone = maps.length > 0 && !rows.some(({ neighbour }) => neighbour);
  const against = `, against ${formatNumber(limit)} ${pfdUnit(options)} in neighbouring countries`;
  return `${asked}${isAlone ? ". No other country lies there" : against}. ${CAUTION}.`;
}
