import { isGap } from "../../../geo/gap.js";
import type { EdgePoint } from "../../../geo/area.js";
import { type Ground } from "../../../geo/ground.js";
import { clamp } from "../../../geo/position.js";
import { type BssAssignment, type BssLimit, bssLimit, bssPathModel } from "../../itu/appendix30/index.js";
import { FLAT_HORIZON, type Mode1Model } from "../../itu/appendix7/index.js";
import { powerToPfdDb } from "../../itu/radio.js";
import { type Antenna, transmitterAntenna } from "../common/antenna.js";
import {
  findSkyline,
  type HorizonSource,
  type Skyline,
  skylineGapWarning,
  tableSkyline,
} from "../common/coordination/horizon.js";
import type { StationWith } from "../common/station-values.js";
import type { Satellite } from "./edge.js";

/** The assignment to protect, as plain data. */
export interface Service {
  readonly assignment: BssAssignment;
  /** False where the study gives no polarization, so that none is discriminated against. */
  readonly polarized: boolean;
  readonly satellite: Satellite;
}

/** A transmitter that the model has to be applied to, as plain data. */
export interface Candidate {
  readonly station: StationWith<"frequencyMHz" | "bandwidthMHz" | "eirpDbw">;
  readonly horizon?: HorizonSource;
  readonly nearest: EdgePoint;
  readonly inside: boolean;
}

/** A candidate made ready for use within a task. */
export interface Transmitter extends Candidate {
  readonly antenna: Antenna;
  readonly model: Mode1Model;
  readonly skyline: Skyline;
  readonly warnings: readonly string[];
  /** 10 lg(4π/λ²). */
  readonly toPfdDb: number;
  eirpDbw(azimuthDeg: number, elevationDeg: number): number;
  /** E for Annex 3's model: towards the horizon or, where that is below 0°, the highest from there up to 0°. */
  horizonEirpDbw(azimuthDeg: number, horizonDeg: number): number;
  limit(satelliteElevationDeg: number): BssLimit;
}

const UNSHIELDED = tableSkyline([{ azimuthDeg: 0, ...FLAT_HORIZON }]);

export async function prepare(candidate: Candidate, service: Service, ground: Ground): Promise<Transmitter> {
  const { station, horizon } = candidate;
  const antenna = transmitterAntenna(station);
  if (typeof antenna === "string") throw new Error(`planned a transmitter without an antenna: ${antenna}`);
  const frequencyGHz = station.frequencyMHz / 1000;
  const found = horizon ? await findSkyline(horizon, station, ground) : UNSHIELDED;
  const known = service.polarized && station.polarization !== undefined;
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
    skyline: isGap(found) ? UNSHIELDED : found,
    warnings: isGap(found) ? [`No shielding was applied: ${found.gap}`] : found.gaps.map(skylineGapWarning),
    toPfdDb: powerToPfdDb(frequencyGHz),
    eirpDbw,
    horizonEirpDbw(azimuthDeg, horizonDeg) {
      if (horizonDeg >= 0) return eirpDbw(azimuthDeg, horizonDeg);
      // Ducts take level rays, so a narrow beam that passes over a low horizon earns no discrimination by it.
      const beamDeg = clamp(antenna.boresight?.elevationDeg ?? 0, horizonDeg, 0);
      return Math.max(...[horizonDeg, beamDeg, 0].map((deg) => eirpDbw(azimuthDeg, deg)));
    },
    limit: (elevationDeg) => bssLimit(service.assignment, interferer, elevationDeg),
  };
}
