import { type Gap, isGap } from "../../../geo/gap.js";
import { type Ground } from "../../../geo/ground.js";
import { geostationaryPosition, type Vector } from "../../../geo/orbits/index.js";
import type { Station } from "../../ingest/stations/station.js";
import { antennaHeightM } from "../common/station-values.js";
import type { Group } from "./fleet.js";
import type { Radio } from "./radio.js";
import { openSkyline, type Skyline, terrainSkyline } from "./skyline.js";
import { dayTrack, geostationaryRing, type Track } from "./track.js";

export interface Tracked {
  readonly name: string;
  readonly inclinationDeg: number;
  readonly track: Track;
  /** Where it would stand with no inclination. */
  readonly stationary: Vector;
}

export interface TrackedGroup {
  readonly inclinationDeg?: number;
  readonly satellites: readonly Tracked[];
}

export interface Orbits {
  readonly groups: readonly TrackedGroup[];
  readonly ring: Track;
}

let latest: { readonly key: string; readonly orbits: Orbits } | undefined;

/** Every task of a run follows the same satellites, so the last ones are kept. */
export function trackOrbits(groups: readonly Group[], startMs: number): Orbits {
  const key = JSON.stringify([groups, startMs]);
  if (latest?.key === key) return latest.orbits;
  const tracked = groups.map(({ inclinationDeg, members }) => ({
    inclinationDeg,
    satellites: members.map((member) => ({
      name: member.satellite.name,
      inclinationDeg: member.satellite.inclinationDeg,
      track: dayTrack(member, startMs),
      stationary: geostationaryPosition(member.lonDeg),
    })),
  }));
  latest = { key, orbits: { groups: tracked, ring: geostationaryRing() } };
  return latest.orbits;
}

/** A station's skyline. With `unknown`, it is that of a station at sea level, and good for geometry only. */
export interface Outlook {
  readonly skyline: Skyline;
  readonly unknown?: string;
}

const aboveGroundM = ({ heightM }: Station): number =>
  heightM === undefined ? 0 : antennaHeightM({ heightM });

/** The stations of one task with what they all look at. */
export class Scene {
  private readonly skylines = new Map<string, Skyline | Gap>();

  constructor(
    readonly orbits: Orbits,
    readonly radio: Radio,
    private readonly ground: Ground,
  ) {}

  /** Over the terrain. A register has many rows for each antenna, so each skyline is traced once. */
  async outlook(station: Station): Promise<Outlook> {
    const { lat, lon, heightM } = station;
    if (heightM === undefined && this.ground.hasTerrain)
      return this.atSeaLevel(station, `${station.id} has no height_m`);
    const key = `${lat} ${lon} ${heightM}`;
    const skyline =
      this.skylines.get(key) ??
      (await terrainSkyline(this.ground, station, aboveGroundM(station), this.radio.horizonRangeKm));
    this.skylines.set(key, skyline);
    return isGap(skyline) ? this.atSeaLevel(station, skyline.gap) : { skyline };
  }

  /** From the station's altitude, with no credit for hills. */
  async openOutlook(station: Station): Promise<Outlook> {
    const groundM = await this.ground.heightAt(station);
    return isGap(groundM)
      ? this.atSeaLevel(station, groundM.gap)
      : { skyline: this.openAt(station, groundM) };
  }

  private atSeaLevel(station: Station, unknown: string): Outlook {
    return { skyline: this.openAt(station, 0), unknown };
  }

  private openAt(station: Station, groundM: number): Skyline {
    const deltaN = this.radio.refraction ? this.ground.refractivityAt(station).deltaN : 0;
    return openSkyline((groundM + aboveGroundM(station)) / 1000, deltaN);
  }
}
