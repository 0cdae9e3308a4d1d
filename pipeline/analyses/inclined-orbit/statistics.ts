import { f699Pattern } from "../../itu/antennas/index.js";
import { maskInBandwidth, maskPfdDbwM2, type PfdMask } from "../../itu/pfd-mask.js";
import { lg, noiseFigureOfTemperatureDb, toDb } from "../../itu/radio.js";
import { azimuthStatistics, diversityFactor, horizonCrossing } from "../../itu/sf1008/index.js";
import { siteGasLoss } from "../../itu/sf1395.js";
import { singleEntryIOverNDb } from "../../itu/sf1484/interference.js";
import type { Row } from "../../output/manifest/finding.js";
import type { Options } from "./options.js";

/** One pair of the curves of SF.1008's Figure 7. */
export interface Sweep {
  readonly receiver: Omit<NonNullable<Options["azimuth_statistics"]>, "latitudes_deg">;
  readonly keys: Pick<Options, "gaseous_loss" | "polarization_loss_db">;
  readonly pfd: PfdMask;
  readonly latitudeDeg: number;
  readonly inclinationDeg: number;
}

const STEPS = 40;
// Of longitude, beyond where the satellite touches the horizon.
const SPARE_DEG = 4;

/** §2.3.5.3.1, at each longitude from which the satellite comes near the horizon. */
export function sweepAzimuths({ receiver, keys, pfd, latitudeDeg, inclinationDeg }: Sweep): Row[] {
  const { diversity_spacing_m: spacingM, feeder_loss_db: feederLossDb } = receiver;
  const frequencyGHz = receiver.frequency_mhz / 1000;
  // §2.3.5.2.1's 3 m dish has 39.7 dBi at 4 GHz.
  const { gain_dbi: gainDbi = 39.7 + 20 * lg(frequencyGHz / 4) } = receiver;
  const rx = {
    frequencyGHz,
    feederLossDb,
    noiseFigureDb: noiseFigureOfTemperatureDb(receiver.noise_temperature_k),
  };
  const gasDb = keys.gaseous_loss
    ? siteGasLoss({ frequencyGHz, latitude: latitudeDeg, altitudeKm: 0 })
    : (): number => 0;
  const mask = maskInBandwidth(pfd, 1);
  const station = {
    latitudeDeg,
    avoidanceDeg: frequencyGHz <= 10 ? 2 : 1.5,
    gainDbi: f699Pattern({ gainDbi, frequencyGHz }).offAxisGainDbi,
    isotropicIOverNDb: (elevationDeg: number) =>
      singleEntryIOverNDb(rx, {
        pfdDbwM2: maskPfdDbwM2(mask, elevationDeg),
        gainDbi: spacingM === undefined ? 0 : toDb(diversityFactor(spacingM, frequencyGHz, elevationDeg)),
        gaseousLossDb: gasDb(elevationDeg),
        polarizationLossDb: keys.polarization_loss_db,
      }),
  };
  const [west, level, east] = [-inclinationDeg, 0, inclinationDeg].map(
    (declinationDeg) => horizonCrossing(latitudeDeg, declinationDeg).longitudeOffsetDeg,
  );
  const spanDeg = Math.min(Math.ceil(Math.max(level - west, east - level)) + SPARE_DEG, 90);
  return Array.from({ length: STEPS + 1 }, (_, i) => {
    const relativeDeg = spanDeg * ((2 * i) / STEPS - 1);
    const { worstDb, tenPercentDb } = azimuthStatistics(station, inclinationDeg, relativeDeg);
    return {
      latitude_deg: latitudeDeg,
      inclination_deg: inclinationDeg,
      relative_longitude_deg: relativeDeg,
      worst_i_over_n_db: worstDb,
      i_over_n_10_percent_db: tenPercentDb,
    };
  });
}
