import {
  driftedInclinationDeg,
  horizonShare,
  leastPreInclinationDeg,
  mainBeamExposure,
} from "../../itu/sf1008/index.js";
import { AGREEMENT_INCLINATION_DEG } from "../../itu/sf1008/index.js";
import type { Chart, Mark } from "../../output/manifest/chart.js";
import type { Row } from "../../output/manifest/finding.js";
import type { Notes, ResultWriter } from "../analysis.js";
import { seriesTone } from "../common/present/colours.js";
import type { Options } from "./options.js";

// Those of Figures 4a and 4b.
const FIGURE_INCLINATIONS_DEG = [2, 5, 10, 15];

/** The Recommendation's models of a whole network, which need neither stations nor satellites. */
export function writeModelTables(
  out: ResultWriter,
  options: Options,
  inclinationsDeg: readonly number[],
): void {
  const given = inclinationsDeg.filter((inclinationDeg) => inclinationDeg >= 0.01);
  const inclinations = given.length > 0 ? given : FIGURE_INCLINATIONS_DEG;
  const { latitudes_deg: latitudes, hops, fade_percent: fadePercent } = options.exposure;
  const spacingDeg = options.exposure.spacing_deg ?? options.arc?.spacing_deg ?? 3;

  const exposure = grid(
    inclinations,
    latitudes.toSorted((a, b) => a - b),
    (inclinationDeg, latitudeDeg) => {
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
    },
  );
  const title = `Exposure to satellites ${spacingDeg}° apart (§2.3.2, Tables 1 and 2)`;
  out.table({ name: "exposure", title, columns: Object.keys(exposure[0]) }, exposure);

  const everyDegree = Array.from({ length: 91 }, (_, latitudeDeg) => latitudeDeg);
  const shares = grid(inclinations, everyDegree, (inclinationDeg, latitudeDeg) => {
    const { receiverPercent, hopPercent } = horizonShare(latitudeDeg, inclinationDeg);
    return { receiver_percent: receiverPercent, hop_percent: hopPercent };
  });
  out.table(
    {
      name: "horizon-share",
      title: "Share of the horizon (Figures 4a and 4b)",
      columns: Object.keys(shares[0]),
    },
    shares,
  );

  out.chart(
    byLatitude(
      "Horizon on which a receiver sees the orbit (Figure 4a)",
      "Share of the horizon (%)",
      shares,
      "receiver_percent",
    ),
  );
  out.chart(
    byLatitude(
      "Horizon on which either end of a hop sees it (Figure 4b)",
      "Share of the horizon (%)",
      shares,
      "hop_percent",
    ),
  );
  out.chart(
    byLatitude(
      `Hops exposed to satellites ${spacingDeg}° apart`,
      "Hops (%)",
      exposure,
      "exposed_hops_percent",
    ),
  );
  out.chart(
    byLatitude(
      `Unavailability of a ${hops}-hop circuit`,
      "Time (%)",
      exposure,
      "circuit_unavailability_percent",
    ),
  );
}

function grid(
  inclinations: readonly number[],
  latitudes: readonly number[],
  at: (inclinationDeg: number, latitudeDeg: number) => Row,
): Row[] {
  return inclinations.flatMap((i) =>
    latitudes.map((latitude) => ({ inclination_deg: i, latitude_deg: latitude, ...at(i, latitude) })),
  );
}

function byLatitude(title: string, label: string, rows: readonly Row[], column: string): Chart {
  const marks = [...new Set(rows.map((row) => row.inclination_deg))].map((inclinationDeg, i): Mark => {
    const own = rows.filter((row) => row.inclination_deg === inclinationDeg);
    const values = (name: string): number[] => own.map((row) => Number(row[name]));
    const draw = own.length > 1 ? "line" : "dots";
    return {
      draw,
      tone: seriesTone(i),
      label: `${inclinationDeg}° inclination`,
      x: values("latitude_deg"),
      y: values(column),
    };
  });
  return { title, x: { label: "Latitude, north or south (°)" }, y: { label }, marks };
}

/** Recommends 1. Returns a sentence for the summary. */
export function writeDrift(out: ResultWriter, options: Options, notes: Notes): string | undefined {
  const { years_without_station_keeping: years } = options;
  if (years === undefined) return undefined;
  const leastDeg = leastPreInclinationDeg(years);
  const startDeg = options.pre_inclination_deg ?? leastDeg;
  if (startDeg < leastDeg)
    notes.warn(`A pre-inclination of ${startDeg}° is under the ${leastDeg}° that recommends 1 asks for`);
  const x = [...Array.from({ length: Math.ceil(years) }, (_, year) => year), years];
  const [y, unprepared] = [startDeg, 0].map((degrees) =>
    x.map((year) => driftedInclinationDeg(degrees, year)),
  );
  const rows = x.map((year, i) => ({
    year,
    inclination_deg: y[i],
    without_pre_inclination_deg: unprepared[i],
    needs_agreement: y[i] > AGREEMENT_INCLINATION_DEG + 1e-9,
  }));
  const title = `Inclination from ${startDeg}° at launch (recommends 1)`;
  out.table({ name: "drift", title, columns: Object.keys(rows[0]), inReport: true }, rows);
  out.chart({
    title,
    x: { label: "Time without north–south station-keeping (years)" },
    y: { label: "Inclination (°)" },
    marks: [
      { draw: "line", tone: "series-1", label: `From ${startDeg}°`, x, y },
      { draw: "line", tone: "neutral", dashed: true, label: "From 0°", x, y: unprepared },
      {
        draw: "rule",
        tone: "exceeds",
        dashed: true,
        label: "Agreement needed above",
        y: AGREEMENT_INCLINATION_DEG,
      },
    ],
  });
  return `For ${years} years without station-keeping, recommends 1 asks for at least ${leastDeg}° of pre-inclination.`;
}
