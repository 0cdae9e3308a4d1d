/** The terrain from the transmitter (index 0) to the receiver: at least 4 points, not always evenly spaced. */
export interface TerrainProfile {
  /** From the transmitter: 0 first, then rising. */
  readonly distancesKm: ArrayLike<number>;
  /** Of the ground, above sea level. */
  readonly heightsM: ArrayLike<number>;
  /** Heights of ground cover above the ground. None by default. */
  readonly coverM?: ArrayLike<number>;
  /** 1 coastal land (A1), 2 inland (A2), 3 sea (B). */
  readonly zones: ArrayLike<number>;
}

export interface RadioClimate {
  /** Of the path's midpoint. */
  readonly latitudeDeg: number;
  /** ΔN, the lapse of refractivity through the lowest kilometre, in N-units/km. */
  readonly deltaN: number;
  /** N0, the refractivity at sea level, in N-units. */
  readonly n0: number;
}

export interface AntennaHeights {
  /** Above ground. */
  readonly txHeightM: number;
  readonly rxHeightM: number;
}

export interface PathInput extends AntennaHeights, RadioClimate {
  readonly profile: TerrainProfile;
  /** Over land to the coast along the path: 0 at sea. By default, read from the profile's zones. */
  readonly txCoastKm?: number;
  readonly rxCoastKm?: number;
}

export interface SignalInput {
  readonly frequencyGHz: number;
  /** The loss is not exceeded for this percentage of the average year. */
  readonly timePercent: number;
  /** Circular (C) or unknown polarization takes the lower of the horizontal and vertical losses. */
  readonly polarization?: "H" | "V" | "C";
  /** Towards the horizon along the path; 0 by default. They enter the troposcatter coupling loss only. */
  readonly txGainDbi?: number;
  readonly rxGainDbi?: number;
  /** Of dry air; 1013 by default. */
  readonly pressureHpa?: number;
  /** 15 by default. */
  readonly temperatureC?: number;
  /** In g/m³. It extends the equations to 100 GHz, and takes the place of P.452's own densities in every term. */
  readonly waterVapourDensity?: number;
}

/** The path as diffraction sees it on an Earth of one radius. Each ν is for λ = 1 m, and scales as 1/√λ. */
export interface DiffractionGeometry {
  readonly radiusKm: number;
  /** Of the Bullington edge of the terrain with its cover. */
  readonly terrainNu: number;
  /** Of the Bullington edge of the smooth Earth. */
  readonly smoothNu: number;
  /** hse/hreq for λ = 1 m; −1 where the ends lie beyond each other's smooth-Earth horizon. */
  readonly smoothClearance: number;
  /** The radius that the first term takes: `radiusKm` beyond that horizon, aem within it. */
  readonly firstTermRadiusKm: number;
  /** That radius to the power −1/3. */
  readonly radiusScale: number;
}

/** All that P.452 takes from a path, whatever the frequency, time percentage, polarization and gains. */
export interface PathGeometry extends RadioClimate {
  readonly distanceKm: number;
  readonly lgDistance: number;
  /** ae */
  readonly effectiveRadiusKm: number;
  /** hts and hrs: the antennas above sea level. */
  readonly txAltitudeM: number;
  readonly rxAltitudeM: number;
  readonly transHorizon: boolean;
  /** θt and θr: the elevation of the horizon, or of the other antenna where it is in sight. */
  readonly txHorizonMrad: number;
  readonly rxHorizonMrad: number;
  /** θ */
  readonly angularDistanceMrad: number;
  /** dlt and dlr */
  readonly txHorizonKm: number;
  readonly rxHorizonKm: number;
  /** hstd and hsrd: the smooth surface of the diffraction model, above sea level. */
  readonly txSurfaceM: number;
  readonly rxSurfaceM: number;
  /** hte and hre: the antennas above the smooth surface of the ducting model. */
  readonly txEffectiveHeightM: number;
  readonly rxEffectiveHeightM: number;
  /** hm */
  readonly roughnessM: number;
  /** dtm and dlm */
  readonly longestLandKm: number;
  readonly longestInlandKm: number;
  /** τ: 0 for a path with no inland section, towards 1 for a long one. */
  readonly inlandFactor: number;
  /** ω */
  readonly seaFraction: number;
  /** dct and dcr */
  readonly txCoastKm: number;
  readonly rxCoastKm: number;
  /** β0: how often the lowest 100 m refract anomalously. */
  readonly beta0Percent: number;
  readonly lgBeta0Percent: number;
  /** β: how often this path is ducted. Its logarithm, since β itself can underflow. */
  readonly lgDuctingPercent: number;
  /** Γ */
  readonly ductingExponent: number;
  /** Stim − Str over bare ground: positive where the terrain blocks the ray. */
  readonly obstructionMrad: number;
  /** On the median effective Earth, and on the one exceeded for β0 % of the time. */
  readonly median: DiffractionGeometry;
  readonly anomalous: DiffractionGeometry;
}

export type Mechanism = "line-of-sight" | "diffraction" | "ducting" | "troposcatter";

export interface ClearAirLoss {
  /** Lb, the basic transmission loss. */
  readonly lossDb: number;
  readonly mechanism: Mechanism;
  /** The polarization that these values are for. */
  readonly polarization: "H" | "V";
  /** Lbfsg: free space and gases. */
  readonly freeSpaceGasDb: number;
  /** The gases' part of Lbfsg. */
  readonly gasDb: number;
  /** Lb0p and Lb0β: with multipath and focusing, for p and β0. */
  readonly lineOfSightDb: number;
  readonly lineOfSightBeta0Db: number;
  /** Ldsph, Ld50 and Ldp: in excess of the line-of-sight loss. */
  readonly sphericalDiffractionDb: number;
  readonly medianDiffractionDb: number;
  readonly diffractionDb: number;
  /** Lbs */
  readonly troposcatterDb: number;
  /** Lba */
  readonly ductingDb: number;
  /** Lbam: all but troposcatter, blended. */
  readonly blendedDb: number;
}

/** A result while it is being filled in. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] extends object ? Draft<T[Key]> : T[Key] };
