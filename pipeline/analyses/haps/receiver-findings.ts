import { course } from "../../../geo/geodesic.js";
import { overlapMHz } from "../../itu/radio.js";
import type { Finding } from "../../output/manifest/finding.js";
import { atMost, type Judgement, notAssessed } from "../common/findings.js";
import { reductionDb } from "./country-findings.js";
import type { Reception } from "./receivers.js";
import { platformName, type Scene } from "./scene.js";

export const RECEIVER_COLUMNS = [
  "receiver",
  "status",
  "i_over_n_db",
  "margin_db",
  "co_channel_i_over_n_db",
  "pfd_dbw_m2_mhz",
  "rx_gain_dbi",
  "frequency_mhz",
  "overlap_mhz",
  "distance_km",
  "elevation_deg",
  "lat",
  "lon",
  "reason",
];

/** It holds the columns of receivers.csv as well. */
export function judgeReceiver(scene: Scene, reception: Reception): Finding {
  const { station, interference } = reception;
  const { distanceKm, azimuthDeg } = course(scene.emission.platform, station);
  const judgement = judge(scene, reception);
  return {
    subject: platformName(scene),
    counterpart: station.id,
    ...judgement,
    lat: station.lat,
    lon: station.lon,
    distance_km: distanceKm,
    azimuth_deg: azimuthDeg,
    elevation_deg: interference?.exposure.elevationDeg,
    altitude_m: interference?.altitudeM,
    gaseous_loss_db: interference?.exposure.gasLossDb,
    power_reduction_db: judgement.margin_db === undefined ? undefined : reductionDb(-judgement.margin_db),
    receiver: station.id,
    i_over_n_db: interference?.iOverNDb,
    co_channel_i_over_n_db: interference?.coChannelIOverNDb,
    pfd_dbw_m2_mhz: interference?.exposure.pfd,
    rx_gain_dbi: interference?.gainDbi,
    frequency_mhz: station.frequencyMHz,
    overlap_mhz: interference?.overlapMHz,
  };
}

function judge({ options, band }: Scene, { station, interference, gap }: Reception): Judgement {
  const { frequencyMHz, bandwidthMHz } = station;
  if (
    frequencyMHz !== undefined &&
    bandwidthMHz !== undefined &&
    overlapMHz(band, { frequencyMHz, bandwidthMHz }) === 0
  ) {
    return { status: "clear", reason: "its channel does not overlap the platform's" };
  }
  if (gap !== undefined) return notAssessed(gap);
  if (!interference) return { status: "clear", reason: "beyond the radio horizon" };
  return atMost(interference.iOverNDb ?? NaN, options.max_i_over_n_db, "dB");
}
