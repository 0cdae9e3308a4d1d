import type { PatternTable } from "../../itu/antennas/pattern-table.js";

/** One antenna on one frequency. Values that the register lacks stay absent; analyses apply the defaults. */
export interface Station {
  readonly id: string;
  readonly lat: number;
  readonly lon: number;
  /** Above ground. */
  readonly heightM?: number;
  /** As the register gives it. Analyses read `heightM`, which the reader works out from this. */
  readonly heightAmslM?: number;
  readonly frequencyMHz?: number;
  readonly bandwidthMHz?: number;
  /** On boresight, over the whole bandwidth, after the transmitter's feeder. */
  readonly eirpDbw?: number;
  readonly gainDbi?: number;
  readonly azimuthDeg?: number;
  readonly elevationDeg?: number;
  readonly polarization?: "H" | "V" | "C";
  /** A built-in pattern's name, or the file that `patternTable` was read from. */
  readonly pattern?: string;
  readonly patternTable?: PatternTable;
  readonly noiseFigureDb?: number;
  readonly feederLossDb?: number;
  readonly role?: "tx" | "rx" | "both";
  /** Rows with one link id are the ends of one hop. */
  readonly linkId?: string;
  readonly operator?: string;
  readonly administration?: string;
  readonly stationClass?: "fixed" | "mobile" | "earth";
  readonly modulation?: "am-tv";
  readonly diameterM?: number;
  /** A sector antenna's 3 dB beamwidths. */
  readonly beamwidthDeg?: number;
  readonly verticalBeamwidthDeg?: number;
  readonly fadeMarginDb?: number;
  readonly antennaTemperatureK?: number;
  readonly feederTemperatureK?: number;
  readonly receiverTemperatureK?: number;
  /** P.530's K for the hop that ends here. */
  readonly geoclimaticFactor?: number;
  /** Its hop runs over passive repeaters, so its antenna does not face the far end. */
  readonly viaRepeater?: boolean;
  /** Set by a study: the site at the other end of its hop. */
  readonly farSite?: string;
  /** Set by a study: the angles that the register lacks, and that were taken from the hop. */
  readonly aimed?: readonly ("azimuth_deg" | "elevation_deg")[];
  /** Generated for an example or a benchmark: the result says so on the map and in the report. */
  readonly synthetic?: boolean;
}
