import { maskInBandwidth, maskPfdDbwM2, type PfdMask, pfdMaskAt } from "../../itu/pfd-mask.js";
import { siteGasLoss } from "../../itu/sf1395.js";
import { singleEntryIOverNDb } from "../../itu/sf1484/interference.js";
import type { Antenna } from "../common/antenna.js";
import { gainCeiling } from "../common/stations/gain-ceiling.js";
import { tableMask } from "../common/options/pfd-table.js";
import { feederLossDb, noiseFigureDb, type StationWith } from "../common/station-values.js";
import type { Options } from "./options.js";
import type { Measure } from "./search.js";
import type { Reach, Sky } from "./sky.js";

/** The options that decide a station's result. */
export interface Radio {
  readonly maxIOverNDb: number;
  readonly mask?: PfdMask;
  readonly bandMHz?: readonly [number, number];
  readonly polarizationLossDb: number;
  readonly gaseousLoss: boolean;
  readonly refraction: boolean;
  readonly horizonRangeKm: number;
  readonly beamMarginDeg: number;
}

export function radioOf(options: Options): Radio {
  return {
    maxIOverNDb: options.max_i_over_n_db,
    mask: options.pfd && tableMask(options.pfd),
    bandMHz: options.band_mhz,
    polarizationLossDb: options.polarization_loss_db,
    gaseousLoss: options.gaseous_loss,
    refraction: options.refraction,
    horizonRangeKm: options.horizon_range_km,
    beamMarginDeg: options.beam_margin_deg,
  };
}

type Tuned = StationWith<"frequencyMHz">;

function edgesMHz({ frequencyMHz, bandwidthMHz = 0 }: Tuned): [number, number] {
  // A hertz inside, so that bands that only touch do not overlap.
  const half = Math.max(bandwidthMHz / 2 - 1e-6, 0);
  return [frequencyMHz - half, frequencyMHz + half];
}

/** With no bandwidth, a receiver's band is unknown, so it is never called outside. */
export function isOutsideBand(station: Tuned, { bandMHz }: Radio): boolean {
  const [lowest, highest] = edgesMHz(station);
  return (
    bandMHz !== undefined &&
    station.bandwidthMHz !== undefined &&
    (highest < bandMHz[0] || lowest > bandMHz[1])
  );
}

/** The pfd in 1 MHz that the receiver meets: the user's, or the limit of a band that its own reaches into. */
export function maskFor(station: Tuned, radio: Radio): PfdMask | undefined {
  const limits = [station.frequencyMHz, ...edgesMHz(station)].map((mhz) => pfdMaskAt(mhz / 1000, "gso"));
  const mask = radio.mask ?? limits.find((limit) => limit !== undefined);
  return mask && maskInBandwidth(mask, 1);
}

/** I/N from a satellite whose pfd is even across the receiver's band (SF.1008-1 Annex 1 §2.3.5.2). */
export function interference(
  station: Tuned,
  antenna: Antenna,
  sky: Sky,
  mask: PfdMask,
  radio: Radio,
): Measure {
  const frequencyGHz = station.frequencyMHz / 1000;
  // The terms that do not depend on where the satellite is.
  const offsetDb = singleEntryIOverNDb(
    { frequencyGHz, noiseFigureDb: noiseFigureDb(station), feederLossDb: feederLossDb(station) },
    { pfdDbwM2: 0, gainDbi: 0, gaseousLossDb: 0, polarizationLossDb: radio.polarizationLossDb },
  );
  const gasDb = radio.gaseousLoss
    ? siteGasLoss({ frequencyGHz, latitude: station.lat, altitudeKm: sky.skyline.altitudeKm })
    : (): number => 0;
  const highestGainDbi = gainCeiling(station, antenna);
  return {
    sky,
    at: ({ azimuthDeg, elevationDeg }) =>
      maskPfdDbwM2(mask, elevationDeg) -
      gasDb(elevationDeg) +
      antenna.gainDbi(azimuthDeg, elevationDeg) +
      offsetDb,
    ceiling: (reach) =>
      highestPfd(mask, reach) -
      gasDb(Math.min(reach.highestElevationDeg, 90)) +
      highestGainDbi(reach.leastSeparationDeg) +
      offsetDb,
  };
}

function highestPfd(
  mask: PfdMask,
  { lowestElevationDeg: lowest, highestElevationDeg: highest }: Reach,
): number {
  let most = Math.max(maskPfdDbwM2(mask, lowest), maskPfdDbwM2(mask, highest));
  mask.anglesDeg.forEach((angleDeg, i) => {
    if (angleDeg >= lowest && angleDeg <= highest) most = Math.max(most, mask.pfdsDbwM2[i]);
  });
  return most;
}
