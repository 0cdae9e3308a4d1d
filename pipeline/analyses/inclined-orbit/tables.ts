import { AGREEMENT_INCLINATION_DEG, driftedInclinationDeg } from "../../itu/sf1008/index.js";
import { horizonShare, mainBeamExposure } from "../../itu/sf1008/index.js";
import type { Mark } from "../../output/manifest/chart.js";
import type { Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { seriesTone } from "../common/present/colours.js";
import { writeAdministrations } from "../common/territories/administrations.js";
import type { Agreement } from "./agreement.js";
import type { Fleet } from "./fleet.js";
import type { Drift } from "./judge.js";
import type { Options } from "./options.js";

// Those of Figures 4a and 4b.
const FIGURE_INCLINATIONS_DEG = [2, 5, 10, 15];

/** The Recommendation's models of a whole network, which need neither stations nor satellites. */
export function writeModelTables(out: ResultWriter, options: Options, { groups }: Fleet): void {
  const given = groups.map(({ inclinationDeg = 0 }) => inclinationDeg).filter((deg) => deg >= 0.01);
  const inclinations = given.length > 0 ? given : FIGURE_INCLINATIONS_DEG;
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
  table("administrations", title, ["administration", "name", ...about, reaches], agreement.bySatellite);
  const columns = ["station", "administration", ...about, "zone", reaches, "lat", "lon"];
  table("stations", "Stations in the area of recommends 2.1", columns, agreement.stations);
}
