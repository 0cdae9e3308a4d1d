import { course } from "../../../geo/geodesic.js";
import { spreadingLossDb, toDb } from "../../itu/radio.js";
import type { Detail, Fact, Panel } from "../../output/manifest/detail.js";
import { distanceChart } from "./charts.js";
import type { Exposure } from "./emission.js";
import type { Interference } from "./receivers.js";
import { PFD_UNIT, platformName, type Scene } from "./scene.js";
import type { Spot } from "./search.js";

const facts = (title: string, list: readonly Fact[]): Panel => ({ kind: "facts", title, facts: list });

/** The terms of equation (2), signed so that they add up. */
function pfdTerms({ emission: { platform } }: Scene, exposure: Exposure): Fact[] {
  return [
    { label: "Power and gain towards it, P + Gt", value: exposure.powerAndGainDbw, unit: "dBW" },
    { label: "Feeder loss, Ltf", value: -platform.feederLossDb, unit: "dB" },
    { label: "Gaseous loss, La", value: -exposure.gasLossDb, unit: "dB" },
    { label: "Other loss, Lp", value: -platform.otherLossDb, unit: "dB" },
    { label: "Bandwidth, 10 lg B", value: -toDb(platform.bandwidthMHz), unit: "dB" },
    { label: "Spreading, 10 lg 4πd²", value: -spreadingLossDb(exposure.slantKm), unit: "dB" },
    { label: "pfd", value: exposure.pfd, unit: PFD_UNIT, total: true },
  ];
}

function pathPanel(exposure: Exposure, altitudeM: number): Panel {
  return facts("Path, with the platform at its worst position", [
    { label: "Distance from the nadir", value: exposure.distanceKm, unit: "km" },
    { label: "Slant range", value: exposure.slantKm, unit: "km" },
    { label: "Elevation", value: exposure.elevationDeg, unit: "°" },
    { label: "Altitude above sea level", value: Math.round(altitudeM), unit: "m" },
  ]);
}

export function countryDetail(scene: Scene, name: string, spot: Spot): Detail {
  const { emission } = scene;
  const { exposure } = spot;
  return {
    title: `${platformName(scene)} into ${name}`,
    panels: [
      {
        kind: "chart",
        chart: distanceChart(emission, course(emission.platform, spot).azimuthDeg, spot.altitudeM, spot),
      },
      facts("pfd at the worst point", [
        ...pfdTerms(scene, exposure),
        { label: "Mask at that elevation", value: exposure.limit, unit: PFD_UNIT },
        { label: "Margin", value: -exposure.excessDb, unit: "dB", total: true },
      ]),
      pathPanel(exposure, spot.altitudeM),
    ],
  };
}

export function receiverDetail(scene: Scene, id: string, interference: Interference): Detail {
  const { exposure, iOverNDb, overlapMHz, noiseDbw } = interference;
  const outcome: Fact[] =
    iOverNDb === undefined
      ? [
          {
            label: "I/N if it shared the channel",
            value: interference.coChannelIOverNDb,
            unit: "dB",
            total: true,
          },
        ]
      : [
          { label: "Shared bandwidth, 10 lg", value: toDb(overlapMHz), unit: "dB" },
          { label: "Interference, I", value: iOverNDb + noiseDbw, unit: "dBW", total: true },
          { label: "Noise, N", value: noiseDbw, unit: "dBW" },
          { label: "I/N", value: iOverNDb, unit: "dB", total: true },
        ];
  return {
    title: `${platformName(scene)} into ${id}`,
    panels: [
      facts("Budget", [
        ...pfdTerms(scene, exposure),
        { label: "Receiver's gain towards the platform", value: interference.gainDbi, unit: "dBi" },
        { label: "Isotropic aperture, 10 lg λ²/4π", value: interference.apertureDbM2, unit: "dB(m²)" },
        { label: "Receiver's feeder loss", value: -interference.feederLossDb, unit: "dB" },
        ...outcome,
      ]),
      pathPanel(exposure, interference.altitudeM),
    ],
  };
}
