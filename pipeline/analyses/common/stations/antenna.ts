import { type Gap, isGap } from "../../../../geo/gap.js";
import type { Station } from "../../../ingest/stations/station.js";
import {
  BUILT_IN_PATTERNS,
  builtInPattern,
  type DirectionalGain,
  isotropicPattern,
  isPatternName,
  measuredPattern,
  type OffAxisGain,
  type Pattern,
  type PatternName,
  type Pointing,
} from "../../../itu/antennas/index.js";
import { DomainError } from "../../../itu/domain.js";
import { lacks } from "./values.js";

/** A station's antenna, pointed. It holds functions, so a task takes the station and builds this itself. */
export interface Antenna {
  readonly maxGainDbi: number;
  /** Between the 3 dB points, in the narrowest plane; 360° with no azimuth. */
  readonly beamwidthDeg: number;
  /** A built-in pattern's name, or the file's. */
  readonly patternName: string;
  /** Absent where the station has no azimuth. */
  readonly boresight?: Pointing;
  readonly gainDbi: DirectionalGain;
  /** Gmax − G, never negative: taken from the e.i.r.p. on boresight, it gives that in this direction. */
  readonly discriminationDb: (azimuthDeg: number, elevationDeg: number) => number;
  /** Present where the pattern is the same all round the boresight, and constant with no azimuth. */
  readonly offAxisGainDbi?: OffAxisGain;
  readonly ceilingDbi?: Pattern["ceilingDbi"];
  readonly caveat?: Pattern["caveat"];
  /** The same antenna in the other polarization, where its pattern has one. */
  readonly crossPolar?: () => Antenna;
  /** The defaults that were applied, as sentences. */
  readonly assumptions: readonly string[];
}

export interface AntennaOverrides {
  /** These replace the station's own pointing. */
  readonly azimuthDeg?: number;
  readonly elevationDeg?: number;
  /** For a station that names no pattern. Otherwise `appendix7` for an earth station, and `f699` for the rest. */
  readonly defaultPattern?: PatternName;
}

/** The station's antenna. Analyses take it from `asReceiver` or `asTransmitter`. */
export function stationAntenna(station: Station, overrides: AntennaOverrides = {}): Antenna | Gap {
  const { defaultPattern = station.stationClass === "earth" ? "appendix7" : "f699" } = overrides;
  const patternName = station.pattern ?? defaultPattern;
  const azimuthDeg = overrides.azimuthDeg ?? station.azimuthDeg;
  const elevationDeg = overrides.elevationDeg ?? station.elevationDeg;
  const isIsotropic = patternName === "isotropic";
  const maxGainDbi = station.gainDbi ?? station.patternTable?.gainDbi ?? (isIsotropic ? 0 : undefined);
  if (maxGainDbi === undefined) return lacks(station, "gain_dbi");

  const isUnpointed = azimuthDeg === undefined && patternName !== "f1336-omni";
  const pattern = isUnpointed
    ? isotropicPattern(maxGainDbi)
    : stationPattern(station, patternName, maxGainDbi);
  if (isGap(pattern)) return pattern;

  const assumptions = pattern.caveat === undefined ? [] : [pattern.caveat];
  if (isIsotropic) {
    if (station.gainDbi === undefined) assumptions.push("Isotropic with no gain_dbi: taken as 0 dBi");
  } else if (isUnpointed) {
    assumptions.push("No azimuth_deg: full gain in every direction");
  } else {
    const aimed = (station.aimed ?? []).filter(
      (angle) => (angle === "azimuth_deg" ? overrides.azimuthDeg : overrides.elevationDeg) === undefined,
    );
    if (aimed.length > 0) assumptions.push(`No ${aimed.join(" or ")}: pointed at the far end of its hop`);
    if (elevationDeg === undefined) assumptions.push("No elevation_deg: taken as 0°");
    if (station.pattern === undefined && !station.patternTable)
      assumptions.push(`No pattern: taken as ${patternName}`);
  }

  const pointing = { azimuthDeg: azimuthDeg ?? 0, elevationDeg: elevationDeg ?? 0 };
  const pointed = (own: Pattern, name: string): Antenna => {
    const { beamwidthDeg, offAxisGainDbi, ceilingDbi, caveat, crossPolar } = own;
    const gainDbi = own.pointed(pointing);
    return {
      maxGainDbi,
      beamwidthDeg,
      patternName: name,
      boresight: azimuthDeg === undefined ? undefined : pointing,
      gainDbi,
      discriminationDb: (azimuth, elevation) => maxGainDbi - gainDbi(azimuth, elevation),
      offAxisGainDbi,
      ceilingDbi,
      caveat,
      crossPolar: crossPolar && ((): Antenna => pointed(crossPolar(), `${name}, cross-polar`)),
      assumptions,
    };
  };
  return pointed(pattern, patternName);
}

/**
 * As `stationAntenna`, for a transmitter whose e.i.r.p. is known. Only its discrimination matters, so it needs no
 * gain where it has no azimuth or a measured pattern. It then counts as 0 dBi, the least troposcatter coupling loss.
 */
export function transmitterAntenna(station: Station, overrides: AntennaOverrides = {}): Antenna | Gap {
  const hasAzimuth = (overrides.azimuthDeg ?? station.azimuthDeg) !== undefined;
  const needsGain = !station.patternTable && (hasAzimuth || station.pattern === "f1336-omni");
  const hasGain = (station.gainDbi ?? station.patternTable?.gainDbi) !== undefined;
  return stationAntenna(hasGain || needsGain ? station : { ...station, gainDbi: 0 }, overrides);
}

function stationPattern(station: Station, name: string, gainDbi: number): Pattern | Gap {
  const { id, patternTable, frequencyMHz, diameterM, beamwidthDeg, verticalBeamwidthDeg, polarization } =
    station;
  if (patternTable) return measuredPattern(patternTable, gainDbi);
  if (!isPatternName(name)) {
    return {
      kind: "bad-value",
      gap: `${id} has the pattern "${name}", which is neither a file that was read nor one of ${BUILT_IN_PATTERNS.join(", ")}`,
    };
  }
  if (name === "f1336-sector" && beamwidthDeg === undefined) return lacks(station, "beamwidth_deg");
  const frequencyGHz = frequencyMHz === undefined ? undefined : frequencyMHz / 1000;
  try {
    return builtInPattern(name, {
      gainDbi,
      frequencyGHz,
      diameterM,
      beamwidthDeg,
      verticalBeamwidthDeg,
      polarization,
    });
  } catch (error) {
    if (error instanceof DomainError) return { kind: "bad-value", gap: `${id}: ${error.message}` };
    throw error;
  }
}
