import type { Station } from "../../ingest/stations/station.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { atMost, type Judgement } from "../common/findings.js";
import type { Refinement } from "./refine.js";
import type { Candidate } from "./transmitter.js";
import type { Verdict } from "./worst-point.js";

export const PFD_UNIT = "dB(W/m²)";

export const FINDING_COLUMNS = [
  "lat",
  "lon",
  "distance_km",
  "loss_db",
  "duct_loss_db",
  "troposcatter_loss_db",
  "azimuth_deg",
  "eirp_dbw",
  "satellite_elevation_deg",
  "nearest_km",
  "contour_km",
  "administrations",
  "refined_status",
  "refined_pfd_dbw_m2",
  "refined_margin_db",
  "tx_lat",
  "tx_lon",
  "detail",
];

export function toFinding(station: Station, counterpart: string, judgement: Judgement): Finding {
  return { subject: station.id, counterpart, ...judgement, tx_lat: station.lat, tx_lon: station.lon };
}

export function judgeVerdict({ nearest }: Candidate, verdict: Verdict): Judgement {
  const { rule, worst, untracedMarginDb, minDistanceKm } = verdict;
  const untraced =
    untracedMarginDb === undefined
      ? ""
      : `; far points left untraced are clear by ${Math.floor(untracedMarginDb)} dB on any path`;
  if (!worst) {
    const reason = `the ${untraced ? "most exposed part of the " : ""}service area is beyond dmax${untraced}`;
    const { lat, lon, distanceKm, azimuthDeg } = nearest;
    return {
      status: "clear",
      reason,
      lat,
      lon,
      distance_km: distanceKm,
      azimuth_deg: azimuthDeg,
      nearest_km: distanceKm,
    };
  }
  const { target, model } = worst;
  const figures = {
    lat: target.lat,
    lon: target.lon,
    distance_km: target.distanceKm,
    loss_db: worst.lossDb,
    duct_loss_db: model?.loss.ductLossDb,
    troposcatter_loss_db: model?.loss.troposcatterLossDb,
    azimuth_deg: target.azimuthDeg,
    eirp_dbw: worst.eirpDbw,
    satellite_elevation_deg: target.satelliteElevationDeg,
    nearest_km: nearest.distanceKm,
  };
  if (!model) {
    const where =
      rule === "inside"
        ? "inside the service area"
        : `within dmin (${minDistanceKm.toFixed(1)} km) of the service area`;
    const reason = `${where}: coordination needed whatever the pfd, here that of free space`;
    return {
      status: "exceeds",
      value: worst.pfdDbwM2,
      limit: worst.limit.limitDbwM2,
      unit: PFD_UNIT,
      reason,
      ...figures,
    };
  }
  const judgement = atMost(worst.pfdDbwM2, worst.limit.limitDbwM2, PFD_UNIT);
  const mechanism = model.loss.lossDb === model.loss.ductLossDb ? "ducting" : "troposcatter";
  const outcome = judgement.status === "clear" ? "under the limit along the edge" : "coordination needed";
  return { reason: `${outcome} (${mechanism})${untraced}`, ...judgement, ...figures };
}

export function refinedColumns(refinement: Refinement): Row {
  return {
    refined_status: refinement.status,
    refined_pfd_dbw_m2: refinement.worst?.pfd.pfdDbwM2,
    refined_margin_db: refinement.worst?.pfd.marginDb,
  };
}

/** Inside or within dmin first, then by margin, then those with no point in range by distance. */
export function severity({ nearest }: Candidate, { rule, worst }: Verdict): number {
  if (!worst) return 1e4 + nearest.distanceKm;
  return rule === "model" ? worst.marginDb : worst.marginDb - 1e4;
}
