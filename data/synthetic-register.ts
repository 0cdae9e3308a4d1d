import { isGap } from "../geo/gap.js";
import { course } from "../geo/geodesic.js";
import { type Ground } from "../geo/ground.js";
import type { Bounds, LatLon } from "../geo/position.js";
import { freeSpaceLossDb, wavelengthM } from "../pipeline/itu/radio.js";

/** Duplex channel plans after the ITU-R F series, each with the hop lengths that it serves. */
const BANDS = [
  { firstMHz: 5945.2, duplexMHz: 252.04, stepMHz: 29.65, channels: 8, dishM: 2.4, hopKm: [25, 55] },
  { firstMHz: 7442, duplexMHz: 154, stepMHz: 28, channels: 5, dishM: 1.8, hopKm: [20, 50] },
  { firstMHz: 10_715, duplexMHz: 530, stepMHz: 40, channels: 12, dishM: 1.2, hopKm: [12, 35] },
  { firstMHz: 12_765, duplexMHz: 266, stepMHz: 28, channels: 8, dishM: 1.2, hopKm: [10, 30] },
  { firstMHz: 14_417, duplexMHz: 490, stepMHz: 28, channels: 16, dishM: 0.9, hopKm: [8, 25] },
  { firstMHz: 17_727.5, duplexMHz: 1010, stepMHz: 27.5, channels: 35, dishM: 0.6, hopKm: [5, 18] },
  { firstMHz: 22_022, duplexMHz: 1008, stepMHz: 28, channels: 20, dishM: 0.6, hopKm: [3, 12] },
  { firstMHz: 24_563, duplexMHz: 1008, stepMHz: 28, channels: 32, dishM: 0.6, hopKm: [2, 10] },
  { firstMHz: 31_829, duplexMHz: 812, stepMHz: 28, channels: 27, dishM: 0.3, hopKm: [1, 7] },
  { firstMHz: 37_072, duplexMHz: 1260, stepMHz: 28, channels: 40, dishM: 0.3, hopKm: [1, 5] },
];

const HEADER =
  "id,lat,lon,height_m,frequency_mhz,bandwidth_mhz,eirp_dbw,gain_dbi,azimuth_deg,elevation_deg,polarization," +
  "pattern,noise_figure_db,feeder_loss_db,role,link_id,synthetic";

// Power is set for −35 dBm at the receiver, which leaves the usual fade margin.
const WANTED_DBW = -65;
const EFFECTIVE_RADIUS_KM = 8500;

interface Mast extends LatLon {
  readonly heightM: number;
  readonly altitudeM: number;
}

export interface RegisterRequest {
  readonly links: number;
  readonly area: Bounds;
  readonly ground: Ground;
  /** Gives numbers in [0, 1). */
  readonly random: () => number;
}

/** A station list of two-way links, four rows each, between masts on local high ground. */
export async function syntheticRegister({ links, area, ground, random }: RegisterRequest): Promise<string> {
  const [west, south, east, north] = area;
  const between = (lowest: number, highest: number): number => lowest + (highest - lowest) * random();
  const highestOf = async (draw: () => LatLon): Promise<Mast> => {
    let best: Mast | undefined;
    for (let found = 0, tries = 0; found < 4; tries++) {
      if (tries > 1000) throw new RangeError("the area has no terrain");
      const place = draw();
      const inside = place.lat > south && place.lat < north && place.lon > west && place.lon < east;
      const groundM = inside ? await ground.heightAt(place) : undefined;
      if (groundM === undefined || isGap(groundM)) continue;
      found++;
      const heightM = Math.round(between(20, 60));
      if (!best || groundM + heightM > best.altitudeM)
        best = { ...place, heightM, altitudeM: groundM + heightM };
    }
    return best as Mast;
  };
  const near = ({ lat, lon }: LatLon, distanceKm: number): LatLon => {
    const turn = between(0, 2 * Math.PI);
    const degrees = distanceKm / 111.2;
    return {
      lat: lat + degrees * Math.cos(turn),
      lon: lon + (degrees * Math.sin(turn)) / Math.cos((lat * Math.PI) / 180),
    };
  };

  const lines = [HEADER];
  for (let link = 1; link <= links; link++) {
    const band = BANDS[Math.floor(random() * BANDS.length)];
    const channel = { band, number: Math.floor(random() * band.channels) };
    const region = { lat: between(south, north), lon: between(west, east) };
    const a = await highestOf(() => near(region, between(0, 3)));
    const b = await highestOf(() => near(a, between(band.hopKm[0], band.hopKm[1])));
    lines.push(...linkRows(`L${link}`, [a, b], channel, random() < 0.5 ? "H" : "V"));
  }
  return `${lines.join("\n")}\n`;
}

function linkRows(
  id: string,
  masts: readonly Mast[],
  { band, number }: { band: (typeof BANDS)[number]; number: number },
  polarization: string,
): string[] {
  const lowerMHz = band.firstMHz + number * band.stepMHz;
  const frequencyGHz = lowerMHz / 1000;
  const gainDbi = 7.7 + 20 * Math.log10(band.dishM / wavelengthM(frequencyGHz));
  return masts.flatMap((mast, side) => {
    const far = masts[1 - side];
    const { distanceKm, azimuthDeg } = course(mast, far);
    const slope =
      (far.altitudeM - mast.altitudeM) / (1000 * distanceKm) - distanceKm / (2 * EFFECTIVE_RADIUS_KM);
    const eirpDbw = WANTED_DBW + freeSpaceLossDb(frequencyGHz, distanceKm) - gainDbi;
    const place = [mast.lat.toFixed(5), mast.lon.toFixed(5), mast.heightM];
    const antenna = [
      gainDbi.toFixed(1),
      azimuthDeg.toFixed(1),
      ((Math.atan(slope) * 180) / Math.PI).toFixed(1),
      polarization,
      "f699",
    ];
    return ["tx", "rx"].map((role, way) => {
      const signal = [
        (lowerMHz + ((side + way) % 2) * band.duplexMHz).toFixed(2),
        band.stepMHz,
        role === "tx" ? eirpDbw.toFixed(1) : "",
      ];
      return [`${id}-${"AB"[side]}-${role}`, ...place, ...signal, ...antenna, 5, 1, role, id, true].join();
    });
  });
}
