import type { EdgePoint } from "../../../geo/area.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import type { Ground } from "../../../geo/ground.js";
import { clamp } from "../../../geo/position.js";
import { type BssAssignment, type BssLimit, bssLimit, bssPathModel } from "../../itu/appendix30/index.js";
import type { Mode1Model } from "../../itu/appendix7/index.js";
import { powerToPfdDb } from "../../itu/radio.js";
import {
  findSkyline,
  type HorizonSource,
  levelHorizon,
  type Skyline,
  tableSkyline,
} from "../common/paths/skyline.js";
import type { Antenna } from "../common/stations/antenna.js";
import { asTransmitter } from "../common/stations/ends.js";
import type { StationWith } from "../common/stations/values.js";

/** With no polarization, none is discriminated against. */
export type Assignment = Omit<BssAssignment, "polarization"> & Partial<BssAssignment>;

/** A transmitter that the model has to be applied to, as plain data. */
export interface Candidate {
  readonly station: StationWith<"frequencyMHz" | "bandwidthMHz" | "eirpDbw">;
  readonly assignment: Assignment;
  readonly horizon?: HorizonSource | Gap;
  readonly nearest: EdgePoint;
  readonly inside: boolean;
}

/** A candidate made ready for use within a task. */
export interface TestedStation extends Candidate {
  readonly antenna: Antenna;
  readonly model: Mode1Model;
  readonly skyline: Skyline;
  /** Why the horizon that was asked for is unknown, and is taken as level. */
  readonly noHorizon?: Gap;
  /** 10 lg(4π/λ²). */
  readonly toPfdDb: number;
  eirpDbw(azimuthDeg: number, elevationDeg: number): number;
  /** E for Annex 3's model: towards the horizon or, where that is below 0°, the highest from there up to 0°. */
  horizonEirpDbw(azimuthDeg: number, horizonDeg: number): number;
  limit(satelliteElevationDeg: number): BssLimit;
}

const LEVEL = tableSkyline(levelHorizon());

export async function prepare(candidate: Candidate, ground: Ground): Promise<TestedStation> {
  const { station, horizon, assignment } = candidate;
  const end = asTransmitter(station, []);
  if (isGap(end)) throw new Error(`planned for a transmitter that cannot be used: ${end.gap}`);
  const { antenna } = end;
  const frequencyGHz = station.frequencyMHz / 1000;
  const found = !horizon || isGap(horizon) ? (horizon ?? LEVEL) : await findSkyline(horizon, station, ground);
  const known = assignment.polarization && station.polarization;
  const wanted = { ...assignment, polarization: assignment.polarization ?? "circular" };
  const interferer = {
    frequencyMHz: station.frequencyMHz,
    polarization: !known ? undefined : station.polarization === "C" ? "circular" : "linear",
    amTelevision: station.modulation === "am-tv",
  } as const;
  const eirpDbw = (azimuthDeg: number, elevationDeg: number): number =>
    station.eirpDbw - antenna.discriminationDb(azimuthDeg, elevationDeg);
  return {
    ...candidate,
    antenna,
    model: bssPathModel({
      frequencyGHz,
      latitudeDeg: station.lat,
      mobile: station.stationClass === "mobile",
    }),
    skyline: isGap(found) ? LEVEL : found,
    noHorizon: isGap(found) ? found : undefined,
    toPfdDb: powerToPfdDb(frequencyGHz),
    eirpDbw,
    horizonEirpDbw(azimuthDeg, horizonDeg) {
      if (horizonDeg >= 0) return eirpDbw(azimuthDeg, horizonDeg);
      // Ducts take level rays, so a narrow beam that passes over a low horizon earns no discrimination by it.
      const beamDeg = clamp(antenna.boresight?.elevationDeg ?? 0, horizonDeg, 0);
      return Math.max(...[horizonDeg, beamDeg, 0].map((deg) => eirpDbw(azimuthDeg, deg)));
    },
    limit: (elevationDeg) => bssLimit(wanted, interferer, elevationDeg),
  };
}
