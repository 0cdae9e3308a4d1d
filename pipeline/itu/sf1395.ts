import { checkRange } from "./domain.js";
import { GAS_BANDS, type GasBand, type LatitudeZone } from "./sf1395-table.js";

export type { LatitudeZone } from "./sf1395-table.js";

export interface GasPath {
  readonly frequencyGHz: number;
  /** A latitude, or the zone itself: F.1820 takes `high` at 47.2 GHz everywhere. */
  readonly latitude: number | LatitudeZone;
}

export interface GasSite extends GasPath {
  /** Of the ground station, above sea level. */
  readonly altitudeKm: number;
}

export function latitudeZone(latDeg: number): LatitudeZone {
  checkRange("latitude (°)", latDeg, -90, 90);
  return Math.abs(latDeg) < 22.5 ? "low" : Math.abs(latDeg) < 45 ? "mid" : "high";
}

/** The narrowest band of the table that holds the frequency. Outside them all, no gaseous loss is taken. */
export function gasBand(frequencyGHz: number): GasBand | undefined {
  const widthGHz = ({ bandGHz }: GasBand): number => bandGHz[1] - bandGHz[0];
  return GAS_BANDS.filter(({ bandGHz }) => frequencyGHz >= bandGHz[0] && frequencyGHz <= bandGHz[1])
    .sort((a, b) => widthGHz(a) - widthGHz(b))
    .at(0);
}

/**
 * ITU-R SF.1395: the least gaseous loss on a slant path, by elevation and the station's altitude; 0 dB outside its
 * bands. The fits end at 3 km. Above, the loss goes on falling with the 2 km scale height of water vapour, the
 * fastest of the gases, so that it is never overstated.
 */
export function slantGasLoss({
  frequencyGHz,
  latitude,
}: GasPath): (elevationDeg: number, altitudeKm: number) => number {
  const fit = gasBand(frequencyGHz)?.[typeof latitude === "number" ? latitudeZone(latitude) : latitude];
  if (!fit) return () => 0;
  const [A0, a1, a2, a3, a4, b0, b1, c0, c1] = fit;
  return (elevationDeg, altitudeKm) => {
    const θ = Math.max(elevationDeg, 0);
    const h = Math.min(Math.max(altitudeKm, 0), 3);
    const lossDb = A0 / (1 + θ * (a1 + θ * (a2 + θ * (a3 + θ * a4))) + h * (b0 + b1 * θ + h * (c0 + c1 * θ)));
    return altitudeKm > 3 ? lossDb * Math.exp((3 - altitudeKm) / 2) : lossDb;
  };
}

/** The loss against elevation at one site, with the table looked up once. */
export function siteGasLoss(site: GasSite): (elevationDeg: number) => number {
  const loss = slantGasLoss(site);
  const { altitudeKm } = site;
  return (elevationDeg) => loss(elevationDeg, altitudeKm);
}

export function slantGasLossDb(site: GasSite, elevationDeg: number): number {
  return slantGasLoss(site)(elevationDeg, site.altitudeKm);
}
