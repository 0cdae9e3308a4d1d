import type { Feature, MultiPolygon } from "geojson";
import { dailyTrack, subPoint, type Vector } from "../../../geo/orbits/index.js";
import { feature, intersection, isEmpty, union } from "../../../geo/shapes/index.js";
import { interpolate } from "../../itu/interpolate.js";
import { AGREEMENT_ELEVATION_DEG, AGREEMENT_INCLINATION_DEG } from "../../itu/sf1008/index.js";
import type { Row } from "../../output/manifest/finding.js";
import type { PlanContext, ResultWriter } from "../analysis.js";
import { type AdministrationCase, writeAdministrations } from "../common/territories/administrations.js";
import type { Judgement } from "../common/findings.js";
import { byInclination, toleranceKm } from "./area-layers.js";
import type { Fleet, Member } from "./fleet.js";
import { type Belt, beltPolygon, footprint, inBelt, polarFrom } from "./footprint.js";
import type { Options } from "./options.js";

const TRACK_STEPS = 180;

const NO_THRESHOLD: Judgement = {
  status: "not-assessed",
  reason: "in the area of recommends 2.1; give threshold_db to apply recommends 2.2",
};
const REACHED: Judgement = {
  status: "exceeds",
  reason: "affected under recommends 2.1 and 2.2: its agreement is to be sought",
};
const UNDER: Judgement = {
  status: "clear",
  reason: "in the area of recommends 2.1, but the pfd stays under 2.2's threshold",
};

/** Where the satellite, at some of these positions, is above the horizon and under 5°. */
function lowBelt(lonDeg: number, positions: readonly Vector[]): Belt {
  const outer = footprint(lonDeg, positions, 0)?.sometimes;
  const inner = footprint(lonDeg, positions, AGREEMENT_ELEVATION_DEG)?.always;
  if (!outer || !inner) throw new RangeError("the inclination is too great for recommends 2");
  return { outer, inner };
}

/** Recommends 2.1: under 5° at this inclination, and never so at an inclination of 5°. It is two belts. */
function newlyLowBelts(lonDeg: number, inclinationDeg: number): Record<string, Belt> {
  const now = lowBelt(lonDeg, dailyTrack(lonDeg, inclinationDeg, TRACK_STEPS));
  const before = lowBelt(lonDeg, dailyTrack(lonDeg, AGREEMENT_INCLINATION_DEG, TRACK_STEPS));
  return {
    "newly rises": { outer: now.outer, inner: before.outer },
    "newly sinks under 5°": { outer: before.inner, inner: now.inner },
  };
}

/** Recommends 2.2: under 5° while the satellite is at a latitude where its pfd reaches the threshold. */
function thresholdBelts(
  { lonDeg, satellite }: Member,
  table: NonNullable<Options["threshold_db"]>,
  pfdDb: number,
): Belt[] {
  const [latitudes, levels] = [0, 1].map((column) => table.map((pair) => pair[column]));
  const track = dailyTrack(lonDeg, satellite.inclinationDeg, 4 * TRACK_STEPS);
  const runs: Vector[][] = [[]];
  for (const position of [...track, track[0]]) {
    if (pfdDb >= interpolate(latitudes, levels, Math.abs(subPoint(position).lat)))
      runs[runs.length - 1].push(position);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0).map((run) => lowBelt(lonDeg, run));
}

/** Recommends 2's areas, with the administrations and the register's stations in them. Returns the administrations' codes. */
export async function writeAgreement(
  out: ResultWriter,
  fleet: Fleet,
  options: Options,
  context: PlanContext,
): Promise<string[]> {
  const { threshold_db: table, pfd_over_limit_db: pfdDb } = options;
  const tolerance = toleranceKm(fleet);
  const [areas21, areas22]: Feature[][] = [[], []];
  const cases: AdministrationCase[] = [];
  const stations: Row[] = [];
  const inclined = fleet.groups
    .flatMap(({ members }) => members)
    .filter(({ satellite }) => satellite.inclinationDeg > AGREEMENT_INCLINATION_DEG);
  for (const member of inclined.sort((a, b) => a.satellite.inclinationDeg - b.satellite.inclinationDeg)) {
    const { name, inclinationDeg } = member.satellite;
    if (inclinationDeg > 70) {
      context.notes.warn(`Recommends 2 is not applied to ${name}, which is inclined by more than 70°`);
      continue;
    }
    const about = { satellite: name, inclination_deg: inclinationDeg };
    const belts = Object.entries(newlyLowBelts(member.lonDeg, inclinationDeg));
    const loud = table && thresholdBelts(member, table, pfdDb);
    const loudArea = loud && union(...loud.map((belt) => beltPolygon(belt, tolerance)));
    const mark = async (
      layer: Feature[],
      area: MultiPolygon,
      zone: string,
      judgement: Judgement,
    ): Promise<void> => {
      if (isEmpty(area)) return;
      layer.unshift(feature(area, { ...about, zone }));
      const finding = { ...judgement, subject: name, ...about };
      for (const country of (await context.countries()).touching(area)) cases.push({ country, finding });
    };
    for (const [zone, belt] of belts) {
      const area = beltPolygon(belt, Math.min(tolerance, 10 * (inclinationDeg - AGREEMENT_INCLINATION_DEG)));
      await mark(areas21, area, zone, loud ? UNDER : NO_THRESHOLD);
      if (loudArea) await mark(areas22, intersection(area, loudArea), zone, REACHED);
    }
    for (const station of context.stations) {
      const place = polarFrom(member.lonDeg, station);
      const zone = belts.find(([, belt]) => inBelt(belt, place))?.[0];
      if (zone === undefined) continue;
      const { id, administration, lat, lon } = station;
      stations.push({
        station: id,
        administration,
        ...about,
        zone,
        reaches_threshold: loud?.some((belt) => inBelt(belt, place)),
        lat,
        lon,
      });
    }
  }

  const style = { draw: "area", colour: byInclination(fleet) } as const;
  const note = "Newly under 5° of elevation because the inclination exceeds 5°";
  out.layer(
    { name: "recommends-2-1", title: "Area of recommends 2.1", note, visible: false, style },
    areas21,
  );
  if (table)
    out.layer(
      { name: "recommends-2-2", title: "Area of recommends 2.1 and 2.2", visible: false, style },
      areas22,
    );
  else if (cases.length > 0)
    context.notes.assume("No threshold_db: recommends 2.1 is reported alone, without 2.2's pfd threshold");
  writeAdministrations(out, cases, ["inclination_deg"]);
  const columns = ["administration", "name", "satellite", "inclination_deg", "reaches_threshold"];
  out.table(
    {
      name: "affected-administrations",
      title: "Administrations in the area of recommends 2.1, by satellite",
      columns,
    },
    bySatellite(cases),
  );
  const stationColumns = [
    "station",
    "administration",
    "satellite",
    "inclination_deg",
    "zone",
    "reaches_threshold",
    "lat",
    "lon",
  ];
  out.table(
    { name: "affected-stations", title: "Stations in the area of recommends 2.1", columns: stationColumns },
    stations,
  );
  return [
    ...new Set(cases.filter(({ finding }) => finding.status !== "clear").map(({ country }) => country.code)),
  ].sort();
}

function bySatellite(cases: readonly AdministrationCase[]): Iterable<Row> {
  const rows = new Map<string, Row>();
  for (const { country, finding } of cases) {
    const { satellite, inclination_deg, status } = finding;
    const key = JSON.stringify([satellite, inclination_deg, country.code]);
    const reaches =
      status === "not-assessed"
        ? undefined
        : status === "exceeds" || rows.get(key)?.reaches_threshold === true;
    rows.set(key, {
      administration: country.code,
      name: country.name,
      satellite,
      inclination_deg,
      reaches_threshold: reaches,
    });
  }
  return rows.values();
}
