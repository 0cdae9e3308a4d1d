/** A datum that the EPSG tables define by a grid of shifts, with the Helmert shift that stands in for it. */
export interface Datum {
  readonly name: string;
  readonly semiMajorM: number;
  /** Tells apart the datums that share an ellipsoid, by the CRS's definition or its EPSG code. */
  readonly hint?: RegExp;
  readonly toWgs84: readonly number[];
  readonly accuracyM: number;
}

const BESSEL_M = 6_377_397.155;

const DATUMS: readonly Datum[] = [
  { name: "NAD27", semiMajorM: 6_378_206.4, toWgs84: [-8, 160, 176], accuracyM: 10 },
  {
    name: "OSGB36",
    semiMajorM: 6_377_563.396,
    toWgs84: [446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489],
    accuracyM: 5,
  },
  {
    name: "S-JTSK",
    semiMajorM: BESSEL_M,
    hint: /krovak|JTSK|EPSG:4156\b/i,
    toWgs84: [570.8, 85.7, 462.8, 4.998, 1.587, 5.261, 3.56],
    accuracyM: 5,
  },
  {
    name: "Amersfoort",
    semiMajorM: BESSEL_M,
    hint: /sterea|Amersfoort|EPSG:4289\b/i,
    toWgs84: [565.417, 50.3319, 465.552, -0.398957, 0.343988, -1.8774, 4.0725],
    accuracyM: 1,
  },
  {
    name: "CH1903",
    semiMajorM: BESSEL_M,
    hint: /=7\.43958|CH1903|EPSG:41(49|50)\b/i,
    toWgs84: [674.374, 15.056, 405.346],
    accuracyM: 3,
  },
  {
    name: "MGI",
    semiMajorM: BESSEL_M,
    hint: /lon_0=1[036]\.333|MGI|EPSG:4312\b/,
    toWgs84: [577.326, 90.129, 463.919, 5.137, 1.474, 5.297, 2.4232],
    accuracyM: 2,
  },
  {
    name: "DHDN",
    semiMajorM: BESSEL_M,
    hint: /k(_0)?=1 \+x_0=[2-5]500000 |DHDN|Hauptdreiecksnetz|EPSG:4314\b/i,
    toWgs84: [598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7],
    accuracyM: 3,
  },
  {
    name: "Pulkovo 1942",
    semiMajorM: 6_378_245,
    toWgs84: [23.92, -141.27, -80.9, 0, 0.35, 0.82, -0.12],
    accuracyM: 20,
  },
  {
    name: "NTF",
    semiMajorM: 6_378_249.2,
    hint: /pm=(2\.337|paris)|NTF|EPSG:4275\b/i,
    toWgs84: [-168, -60, 320],
    accuracyM: 3,
  },
];

export function findDatum(semiMajorM: number, description: string): Datum | undefined {
  return DATUMS.find(
    (datum) => Math.abs(datum.semiMajorM - semiMajorM) < 0.01 && (datum.hint?.test(description) ?? true),
  );
}
