import { CASE_COLUMNS, type CaseColumn, RESULT_COLUMNS } from "../../../itu/p452/case-columns.js";
import type { Cell, Fact, Panel } from "../../../output/manifest/detail.js";
import type { Row } from "../../../output/manifest/finding.js";
import type { ResultWriter, TableSpec } from "../../analysis.js";
import { mradToDeg, type PathLoss, type TerrainPath } from "../paths/path-loss.js";
import { profileChart } from "./profile-chart.js";

/** ITU's validation layout, so that `isoflux loss losses.csv --profiles profiles` recomputes each row. */
export const LOSS_COLUMNS: readonly string[] = [
  "subject",
  "counterpart",
  ...CASE_COLUMNS,
  ...Object.keys(RESULT_COLUMNS),
  "mechanism",
];

const LOSSES_TABLE: TableSpec = {
  name: "losses",
  title: "P.452 terms of the paths reported",
  columns: LOSS_COLUMNS,
  stage: "loss",
};

/** What ITU's cases give for a path that meets no sea. Anything over 5 km has no effect. */
const NO_COAST_KM = 500;

/** A row of losses.csv. The caller adds `subject`, `counterpart` and `profile`, the name that `out.profile` returns. */
export function lossRow({ tx, rx, geometry, air }: Omit<TerrainPath, "profile">, loss: PathLoss): Row {
  const inputs: Record<Exclude<CaseColumn, "profile">, Cell> = {
    "f (GHz)": loss.request.frequencyGHz,
    "p (%)": loss.annualPercent,
    "htg (m)": tx.heightM,
    "hrg (m)": rx.heightM,
    "phit_e (deg)": tx.lon,
    "phit_n (deg)": tx.lat,
    "phir_e (deg)": rx.lon,
    "phir_n (deg)": rx.lat,
    "Gt (dBi)": loss.request.txGainDbi,
    "Gr (dBi)": loss.request.rxGainDbi,
    "pol (1-h/2-v)": loss.polarization === "H" ? 1 : 2,
    "dct (km)": Math.min(geometry.txCoastKm, NO_COAST_KM),
    "dcr (km)": Math.min(geometry.rxCoastKm, NO_COAST_KM),
    "press (hPa)": air.pressureHpa,
    "temp (deg C)": air.temperatureC,
  };
  const results = Object.entries(RESULT_COLUMNS).map(
    ([name, value]) => [name, value(geometry, loss)] as const,
  );
  return { ...inputs, ...Object.fromEntries(results), mechanism: loss.mechanism };
}

/** A path that is reported in full. Plain data, so a task of a second round can return it. */
export interface PathReport {
  readonly path: TerrainPath;
  /** The one that decides the finding first. Each gets a row in losses.csv. */
  readonly losses: readonly PathLoss[];
}

/** Writes the profiles of the paths reported, and gathers their rows for losses.csv. */
export class PathReports {
  private readonly rows: Row[] = [];

  constructor(private readonly out: ResultWriter) {}

  /** Returns the panels for the finding's detail: the profile, the given budgets, and P.452's terms. */
  add(
    name: string,
    { subject, counterpart }: Row,
    { path, losses }: PathReport,
    budgets: readonly Panel[],
  ): Panel[] {
    const profile = this.out.profile(name, path.profile);
    const byTime = losses.toSorted((a, b) => b.annualPercent - a.annualPercent);
    this.rows.push(...byTime.map((loss) => ({ subject, counterpart, profile, ...lossRow(path, loss) })));
    const [chart, ...terms] = pathPanels(path, losses[0]);
    return [chart, ...budgets, ...terms];
  }

  writeLosses(): void {
    this.out.table(LOSSES_TABLE, this.rows);
  }
}

/** The profile chart, the terms of the loss, and the path's geometry. */
export function pathPanels(path: TerrainPath, loss: PathLoss): Panel[] {
  return [
    { kind: "chart", chart: profileChart(path, loss.request.frequencyGHz) },
    { kind: "facts", title: "Basic transmission loss (ITU-R P.452-18)", facts: lossFacts(loss) },
    { kind: "facts", title: "Path", facts: pathFacts(path) },
  ];
}

function fact(label: string, value: number, unit?: string, decimals = 2): Fact {
  return { label, value: Number(value.toFixed(decimals)), ...(unit === undefined ? {} : { unit }) };
}

function lossFacts(loss: PathLoss): Fact[] {
  const { frequencyGHz, timePercent, worstMonth, polarization } = loss.request;
  const year = `${Number(loss.annualPercent.toPrecision(3))} % of the year`;
  const plane = loss.polarization === "H" ? "horizontal" : "vertical";
  return [
    { label: "Frequency", value: `${Number(frequencyGHz.toPrecision(9))} GHz` },
    { label: "Time", value: worstMonth ? `${timePercent} % of the worst month (${year})` : year },
    {
      label: "Polarization",
      value: polarization === loss.polarization ? plane : `${plane} (the lower loss)`,
    },
    fact("Free space", loss.freeSpaceGasDb - loss.gasDb, "dB"),
    fact("Gases", loss.gasDb, "dB"),
    fact("Multipath and focusing, Es", loss.lineOfSightDb - loss.freeSpaceGasDb, "dB"),
    fact("Diffraction, Ldp", loss.diffractionDb, "dB"),
    {
      ...fact("Line of sight with diffraction, Lbd", loss.lineOfSightDb + loss.diffractionDb, "dB"),
      total: true,
    },
    fact("Ducting and layer reflection, Lba", loss.ductingDb, "dB"),
    fact("Troposcatter, Lbs", loss.troposcatterDb, "dB"),
    { ...fact("All mechanisms combined, Lb", loss.lossDb, "dB"), total: true },
    { label: "Dominant mechanism", value: loss.mechanism.replaceAll("-", " ") },
  ];
}

function pathFacts({ geometry, profile, txTakeOff }: TerrainPath): Fact[] {
  const facts = [
    { label: "Type", value: geometry.transHorizon ? "trans-horizon" : "line of sight" },
    fact("Length", geometry.distanceKm, "km"),
    fact("Azimuth from the transmitter", txTakeOff.azimuthDeg, "°"),
    fact("Transmitter above sea level", geometry.txAltitudeM, "m", 1),
    fact("Receiver above sea level", geometry.rxAltitudeM, "m", 1),
    fact("Elevation at the transmitter, θt", mradToDeg(geometry.txHorizonMrad), "°"),
    fact("Elevation at the receiver, θr", mradToDeg(geometry.rxHorizonMrad), "°"),
  ];
  if (geometry.transHorizon) {
    facts.push(
      fact("Transmitter's horizon, dlt", geometry.txHorizonKm, "km"),
      fact("Receiver's horizon, dlr", geometry.rxHorizonKm, "km"),
    );
  }
  facts.push(
    fact("Over sea, ω", 100 * geometry.seaFraction, "%", 1),
    fact("Anomalous refraction, β0", geometry.beta0Percent, "%"),
    fact("Refractivity lapse, ΔN", geometry.deltaN, "N-units/km", 1),
    fact("Sea-level refractivity, N0", geometry.n0, "N-units", 1),
  );
  if (profile.bridgedPoints > 0) facts.push(fact("Points bridged across voids", profile.bridgedPoints));
  return facts;
}
