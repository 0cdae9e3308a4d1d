import { pointing, type Vector } from "../../../../geo/orbits/index.js";
import { clamp, RADIANS_PER_DEGREE } from "../../../../geo/position.js";
import { fromDb } from "../../../itu/radio.js";
import type { Antenna } from "../../common/stations/antenna.js";
import type { Downlink } from "./downlink.js";
import { cellStart, logCell } from "./log-scale.js";

/** A pointed antenna, for Earth-fixed unit vectors. */
export interface ReceiveBeam {
  /** 1 − cos of the angle from the beam, or less. */
  versine(x: number, y: number, z: number): number;
  /** As a ratio, after the polarization loss. `versine` is that of the same direction. */
  gain(x: number, y: number, z: number, versine: number): number;
}

// Lifts a versine of 0, or one rounded to just under it, onto the logarithmic scale.
const LIFT = 2 ** -32;
const FIRST_CELL = logCell(LIFT / 2);

/** An antenna that is the same all round its axis, with its gain from a table. */
class RoundBeam implements ReceiveBeam {
  constructor(
    private readonly axis: Vector,
    private readonly gains: Float64Array,
  ) {}

  versine(x: number, y: number, z: number): number {
    return 1 - (x * this.axis.x + y * this.axis.y + z * this.axis.z);
  }

  gain(_x: number, _y: number, _z: number, versine: number): number {
    return this.gains[logCell(versine + LIFT) - FIRST_CELL];
  }
}

/** A sector, an omnidirectional antenna or one with two measured cuts. */
class ShapedBeam implements ReceiveBeam {
  constructor(
    private readonly link: Downlink,
    private readonly antenna: Antenna,
    /** Of the beam's elevation. */
    private readonly sine: number,
  ) {}

  /** The beam may spread all round the horizon, so only the difference in elevation counts. */
  versine(x: number, y: number, z: number): number {
    const { up } = this.link.site;
    return (x * up.x + y * up.y + z * up.z - this.sine) ** 2 / 2;
  }

  gain(x: number, y: number, z: number): number {
    const { east, north, up } = this.link.site;
    const azimuthRad = Math.atan2(x * east.x + y * east.y, x * north.x + y * north.y + z * north.z);
    const elevationRad = Math.asin(clamp(x * up.x + y * up.y + z * up.z, -1, 1));
    const gainDbi = this.antenna.gainDbi(azimuthRad / RADIANS_PER_DEGREE, elevationRad / RADIANS_PER_DEGREE);
    return fromDb(gainDbi - this.link.polarizationLossDb(this.antenna, gainDbi));
  }
}

/** A beam for each of the receiver's aims. */
export function beamsOf(link: Downlink): ReceiveBeam[] {
  let gains: Float64Array | undefined;
  return link.receiver.aims.map((aim) => {
    const { antenna } = link.pointed(aim);
    if (!antenna.offAxisGainDbi)
      return new ShapedBeam(link, antenna, Math.sin(aim.elevationDeg * RADIANS_PER_DEGREE));
    gains ??= gainTable(link, antenna, antenna.offAxisGainDbi);
    return new RoundBeam(pointing(link.site, aim.azimuthDeg ?? 0, aim.elevationDeg), gains);
  });
}

/** Each cell spans at most 0.2 % of its angle, and takes the higher gain of its two ends. */
function gainTable(link: Downlink, antenna: Antenna, gainAt: (offAxisDeg: number) => number): Float64Array {
  const ends = Float64Array.from({ length: logCell(2 + LIFT) - FIRST_CELL + 2 }, (_, cell) => {
    const versine = clamp(cellStart(FIRST_CELL + cell) - LIFT, 0, 2);
    const offAxisDeg = (2 * Math.asin(Math.sqrt(versine / 2))) / RADIANS_PER_DEGREE;
    const gainDbi = gainAt(offAxisDeg);
    return fromDb(gainDbi - link.polarizationLossDb(antenna, gainDbi, offAxisDeg));
  });
  return ends.subarray(1).map((gain, cell) => Math.max(gain, ends[cell]));
}
