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
  /** Above sea level, as the register gives it. Profiles take their heights from the terrain. */
  readonly groundElevationM?: number;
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
  /** As the register names it, such as "VHLP2-23". */
  readonly antennaModel?: string;
  /** The corners of its spectrum mask or filter, as MHz from the centre and dB: "0:0 12:2 14:30". */
  readonly mask?: string;
  readonly noiseFigureDb?: number;
  readonly feederLossDb?: number;
  readonly role?: "tx" | "rx" | "both";
  /** Rows with one link id are the ends of one hop. */
  readonly linkId?: string;
  readonly operator?: string;
  readonly licence?: string;
  /** The name of its mast or place. */
  readonly site?: string;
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
