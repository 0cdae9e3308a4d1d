import { AGREEMENT_INCLINATION_DEG, driftedInclinationDeg } from "../../itu/sf1008/index.js";
import {
  beamBandAreaKm2,
  expectedIntersections,
  horizonShare,
  mainBeamExposure,
} from "../../itu/sf1008/index.js";
import type { Mark } from "../../output/manifest/chart.js";
import type { Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import { seriesTone } from "../common/present/colours.js";
import { writeAdministrations } from "../common/territories/administrations.js";
import type { Agreement } from "./agreement.js";
import type { Drift } from "./judge.js";
import type { Scope } from "./plan.js";

/** The Recommendation's models of a whole network, which need neither stations nor satellites. */
export function writeModelTables(
  out: ResultWriter,
  { options, modelInclinationsDeg: inclinations }: Scope,
): void {
  const { latitudes_deg: latitudes, hops, fade_percent: fadePercent } = options.exposure;
  const spacingDeg = options.exposure.spacing_deg ?? options.arc?.spacing_deg ?? 3;

  const grid = (
    latitudesDeg: readonly number[],
    at: (inclinationDeg: number, latitudeDeg: number) => Row,
  ): Row[] =>
    inclinations.flatMap((i) =>
      latitudesDeg.map((lat) => ({ inclination_deg: i, latitude_deg: lat, ...at(i, lat) })),
    );
  const rising = latitudes.toSorted((a, b) => a - b);
  const exposure = grid(rising, (inclinationDeg, latitudeDeg) => {
    const model = mainBeamExposure({ latitudeDeg, inclinationDeg, spacingDeg, hops, fadePercent });
    return {
      longitude_span_deg: model.longitudeSpanDeg,
      azimuth_span_deg: model.azimuthSpanDeg,
      elevation_per_declination: model.elevationPerDeclination,
      interferers: model.interferers,
      exposed_hops_percent: model.exposedHopsPercent,
      exposed_time_percent: model.exposedTimePercent,
      hop_unavailability_percent: model.hopUnavailabilityPercent,
      circuit_unavailability_percent: model.circuitUnavailabilityPercent,
      stationary_exposed_percent: model.stationaryExposedPercent,
      exposed_per_degree_percent: model.exposedPercentPerDegree,
    };
  });
  const title = `Exposure to satellites ${spacingDeg}° apart (§2.3.2, Tables 1 and 2)`;
  out.table({ name: "exposure", title, columns: Object.keys(exposure[0]) }, exposure);

  const everyDegree = Array.from({ length: 91 }, (_, latitudeDeg) => latitudeDeg);
  const shares = grid(everyDegree, (inclinationDeg, latitudeDeg) => {
    const { receiverPercent, hopPercent } = horizonShare(latitudeDeg, inclinationDeg);
    return { receiver_percent: receiverPercent, hop_percent: hopPercent };
  });
  const columns = Object.keys(shares[0]);
  out.table({ name: "horizon-share", title: "Share of the horizon (Figures 4a and 4b)", columns }, shares);

  const chart = (title: string, label: string, rows: readonly Row[], column: string): void => {
    const marks = inclinations.map((inclinationDeg, i): Mark => {
      const own = rows.filter((row) => row.inclination_deg === inclinationDeg);
      const [x, y] = ["latitude_deg", column].map((name) => own.map((row) => Number(row[name])));
      const draw = own.length > 1 ? "line" : "dots";
      return { draw, tone: seriesTone(i), label: `${inclinationDeg}° inclination`, x, y };
    });
    out.chart({ title, x: { label: "Latitude, north or south (°)" }, y: { label }, marks });
  };
  const share = "Share of the horizon (%)";
  chart("Horizon on which a receiver sees the orbit (Figure 4a)", share, shares, "receiver_percent");
  chart("Horizon on which either end of a hop sees it (Figure 4b)", share, shares, "hop_percent");
  chart(`Hops exposed to satellites ${spacingDeg}° apart`, "Hops (%)", exposure, "exposed_hops_percent");
  chart(`Unavailability of a ${hops}-hop circuit`, "Time (%)", exposure, "circuit_unavailability_percent");
}

/** §2.4: the stations whose beams can meet a satellite, by the model and among the register's `transmitters`. */
export function writeUplinkExposure(
  out: ResultWriter,
  { options: { exposure }, modelInclinationsDeg, fleet }: Scope,
  transmitters: readonly Row[],
): void {
  const density = {
    areaPerStationKm2: exposure.area_per_station_km2,
    populatedPercent: exposure.populated_percent,
    beamwidthDeg: exposure.beamwidth_deg,
  };
  const rows = [0, ...modelInclinationsDeg].map((inclinationDeg) => {
    const areaKm2 = beamBandAreaKm2(inclinationDeg);
    const isStudied =
      transmitters.length > 0 && fleet.groups.some((group) => group.inclinationDeg === inclinationDeg);
    const entering = transmitters.filter((row) => row.inclination_deg === inclinationDeg && row.enters_beam);
    return {
      inclination_deg: inclinationDeg,
      quadrant_area_km2: Math.round(areaKm2),
      area_ratio: areaKm2 / beamBandAreaKm2(0),
      expected_stations: expectedIntersections(areaKm2, density),
      register_stations: isStudied ? entering.length : undefined,
    };
  });
  const title = "Fixed stations whose beams can meet a satellite (§2.4)";
  out.table({ name: "uplink-exposure", title, columns: Object.keys(rows[0]), inReport: true }, rows);
}

/** §2.3.5, with Figure 7 for each latitude. */
export function writeAzimuthStatistics(out: ResultWriter, rows: readonly Row[]): void {
  const columns = [
    "latitude_deg",
    "inclination_deg",
    "relative_longitude_deg",
    "worst_i_over_n_db",
    "i_over_n_10_percent_db",
  ];
  out.table({ name: "azimuth-statistics", title: "I/N over all azimuths (§2.3.5)", columns }, rows);
  for (const [latitudeDeg, all] of groupBy(rows, (row) => row.latitude_deg)) {
    const marks = [...groupBy(all, (row) => row.inclination_deg)].flatMap(([inclinationDeg, own], i) => {
      const x = own.map((row) => Number(row.relative_longitude_deg));
      const curve = (column: string, label: string, dashed?: boolean): Mark => {
        const y = own.map((row) => (typeof row[column] === "number" ? row[column] : null));
        return { draw: "line", tone: seriesTone(i), dashed, label: `${inclinationDeg}°, ${label}`, x, y };
      };
      return [curve("worst_i_over_n_db", "worst"), curve("i_over_n_10_percent_db", "10 % value", true)];
    });
    out.chart({
      title: `I/N over all azimuths at ${latitudeDeg}° of latitude (Figure 7)`,
      x: { label: "Longitude beyond where the orbit meets the horizon (°)" },
      y: { label: "I/N (dB)" },
      marks,
    });
  }
}

/** Recommends 1: the inclination year by year. */
export function writeDrift(out: ResultWriter, { startDeg, years: x, inclinationsDeg: y }: Drift): void {
  const unprepared = x.map((year) => driftedInclinationDeg(0, year));
  const rows = x.map((year, i) => ({
    year,
    inclination_deg: y[i],
    without_pre_inclination_deg: unprepared[i],
    needs_agreement: y[i] > AGREEMENT_INCLINATION_DEG + 1e-9,
  }));
  const title = `Inclination from ${startDeg}° at launch (recommends 1)`;
  out.table({ name: "drift", title, columns: Object.keys(rows[0]), inReport: true }, rows);
  const label = "Agreement needed above";
  out.chart({
    title,
    x: { label: "Time without north–south station-keeping (years)" },
    y: { label: "Inclination (°)" },
    marks: [
      { draw: "line", tone: "series-1", label: `From ${startDeg}°`, x, y },
      { draw: "line", tone: "neutral", dashed: true, label: "From 0°", x, y: unprepared },
      { draw: "rule", tone: "exceeds", dashed: true, label, y: AGREEMENT_INCLINATION_DEG },
    ],
  });
}

/** Recommends 2: the administrations and the register's stations in its areas. */
export function writeAgreementTables(out: ResultWriter, agreement: Agreement): void {
  const cases = agreement.countries.map(({ neighbour, finding }) => ({ country: neighbour, finding }));
  writeAdministrations(out, cases, ["inclination_deg"]);
  const table = (name: string, title: string, columns: string[], rows: Iterable<Row>): void =>
    out.table({ name: `affected-${name}`, title, columns }, rows);
  const [about, reaches] = [["satellite", "inclination_deg"], "reaches_threshold"];
  const title = "Administrations in the area of recommends 2.1, by satellite";
  table(
    "administrations",
    title,
    ["administration", "name", ...about, reaches, "state"],
    agreement.bySatellite,
  );
  const columns = ["station", "administration", ...about, "zone", reaches, "lat", "lon"];
  table("stations", "Stations in the area of recommends 2.1", columns, agreement.stations);
}
