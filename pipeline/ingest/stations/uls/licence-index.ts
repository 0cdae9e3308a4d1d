import type { Mast } from "../pointing.js";
import { orNothing, RowFault } from "../register.js";
import type { Unexamined } from "../unexamined.js";
import { type Channel, channelsOf } from "./channels.js";
import type { Licence, UlsRecord } from "./licences.js";
import { AN, EM, EN, FR, LO, numberAt, ownText, PA, positionOf, SG, textAt } from "./records.js";

/** An antenna of a path, at its site. */
export interface PathEnd extends Mast {
  readonly antenna?: UlsRecord;
  readonly name?: string;
  /** Its location is an area of operation, and the coordinates only the centre of that. */
  readonly roams: boolean;
}

/** One licence's records, found by the numbers through which they refer to each other. */
export class LicenceIndex {
  /** A private person is known by the FCC's id alone. */
  readonly operator?: string;
  private readonly isPrivate: boolean;
  private readonly locations: Map<string, UlsRecord[]>;
  private readonly antennas: Map<string, UlsRecord[]>;
  private readonly segments: Map<string, UlsRecord[]>;
  private readonly frequencies: Map<string, UlsRecord[]>;
  private readonly emissions: Map<string, UlsRecord[]>;

  constructor(private readonly licence: Licence) {
    const licensee = licence.EN.find((record) => textAt(record, EN.type) === "L");
    const said = (field: number): string => (licensee ? ownText(textAt(licensee, field)) : "");
    this.isPrivate = said(EN.applicantType) === "I" || (said(EN.name) === "" && said(EN.lastName) !== "");
    const code = said(EN.licenseeId) && `licensee ${said(EN.licenseeId)}`;
    this.operator = (this.isPrivate ? code : said(EN.name)) || undefined;
    this.locations = indexBy(licence.LO, LO.number);
    this.antennas = indexBy(licence.AN, AN.location, AN.number);
    this.segments = indexBy(licence.SG, SG.path);
    this.frequencies = indexBy(licence.FR, FR.location, FR.antenna);
    this.emissions = indexBy(licence.EM, EM.location, EM.antenna);
  }

  /** The end that the fields at `location` and after it name, in a record of a path or of a segment. */
  end(record: UlsRecord, location: number, role: "transmit" | "receive"): PathEnd {
    const site = this.locations.get(keyOf(record, location))?.[0];
    const position = site && positionOf(site);
    if (!site || !position) throw new RowFault(`its ${role} location has no coordinates`);
    // An antenna has a record for each path that uses it, and a repeater's has the number of a receiving one.
    const all = this.antennas.get(keyOf(record, location, location + 1)) ?? [];
    const fitting = all.filter((antenna) => textAt(antenna, AN.type) !== (role === "transmit" ? "R" : "T"));
    const candidates = fitting.length > 0 ? fitting : all;
    const antenna =
      candidates.find((one) => textAt(one, AN.path) === textAt(record, PA.number)) ?? candidates.at(0);
    return {
      lat: position.lat,
      lon: position.lon,
      groundM: numberAt(site, LO.groundM, "ground_elevation_m"),
      heightM: antenna && numberAt(antenna, AN.heightM, "height_m"),
      antenna,
      name: this.isPrivate ? undefined : ownText(textAt(site, LO.name)),
      roams: roams(site),
    };
  }

  /** In order from the transmitter. There are several where the path runs over passive repeaters. */
  segmentsOf(path: UlsRecord): UlsRecord[] {
    const all = this.segments.get(keyOf(path, PA.number)) ?? [];
    const numbered = new Map(all.map((segment) => [Number(textAt(segment, SG.number)), segment]));
    return [...numbered].sort(([a], [b]) => a - b).map(([, segment]) => segment);
  }

  channels(path: UlsRecord): Channel[] {
    const key = keyOf(path, PA.txLocation, PA.txAntenna);
    return channelsOf(this.frequencies.get(key) ?? [], this.emissions.get(key) ?? []);
  }

  /**
   * Where the stations of a path that cannot be used may stand, and in which bands; with no path, those of the
   * whole licence. A mobile or temporary location with no coordinates is none: it is coordinated where it is set up.
   */
  salvage(
    path?: UlsRecord,
    ends = [PA.txLocation, PA.rxLocation] as readonly number[],
  ): Omit<Unexamined, "doubt">[] {
    const whole = path && !path.isMalformed ? path : undefined;
    const { LO: sites, FR: frequencies, EM: emissions } = this.licence;
    const channels = orNothing(() => (whole ? this.channels(whole) : channelsOf(frequencies, emissions))) ?? [
      {},
    ];
    const places = whole ? ends.map((end) => this.locations.get(keyOf(whole, end))?.[0]) : sites;
    return (places.length > 0 ? places : [undefined]).flatMap((site, i) => {
      const position = site && orNothing(() => positionOf(site));
      if (!position && (site ? roams(site) : sites.some(roams))) return [];
      const rangeKm = site && roams(site) ? orNothing(() => numberAt(site, LO.radiusKm)) : undefined;
      const role = whole && (ends[i] === PA.txLocation ? "tx" : "rx");
      return channels.map(({ frequencyMHz, bandwidthMHz }: Partial<Channel>) => ({
        station: { ...position, frequencyMHz, bandwidthMHz, role },
        rangeKm,
      }));
    });
  }

  /** The frequencies of the antennas that start no path or segment, as in the point-to-multipoint services. */
  pathlessFrequencies(): UlsRecord[] {
    const { PA: paths, SG: segments } = this.licence;
    const used = new Set([...paths, ...segments].map((record) => keyOf(record, PA.txLocation, PA.txAntenna)));
    return [...this.frequencies].flatMap(([key, records]) => (used.has(key) ? [] : records));
  }
}

const roams = (site: UlsRecord): boolean => /^[MTI]$/.test(textAt(site, LO.type));

function keyOf(record: UlsRecord, ...fields: number[]): string {
  return fields.map((field) => textAt(record, field)).join(" ");
}

function indexBy(records: readonly UlsRecord[], ...fields: number[]): Map<string, UlsRecord[]> {
  const index = new Map<string, UlsRecord[]>();
  for (const record of records) {
    const key = keyOf(record, ...fields);
    const alike = index.get(key);
    if (alike) alike.push(record);
    else index.set(key, [record]);
  }
  return index;
}
