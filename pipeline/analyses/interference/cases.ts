import { siteOf } from "../../ingest/stations/identity.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import type { Cures } from "./cures.js";

interface Worst extends Cures {
  readonly transmitter: Station;
  readonly receiver: Station;
  readonly iOverNDb: number;
  readonly marginDb: number;
  readonly criterion: string;
}

const COLUMNS = [
  "receiver_hop",
  "transmitter_hop",
  "status",
  "margin_db",
  "less_power_db",
  "other_polarization",
  "transmitter_antenna",
  "receiver_antenna",
  "exceeding_pairs",
  "receiver",
  "transmitter",
  "i_over_n_db",
  "criterion",
  "receiver_operator",
  "transmitter_operator",
  "lat",
  "lon",
];

/** The exceeding pairs, as one case for each two hops, whichever disturbs the other. */
export class Cases {
  private readonly hops = new Map<string, number>();
  private readonly cases = new Map<number, { worst: Worst; pairs: number }>();

  get size(): number {
    return this.cases.size;
  }

  add(pair: Worst): void {
    const [first, second] = [this.hopOf(pair.transmitter), this.hopOf(pair.receiver)].sort((a, b) => a - b);
    const key = (second * (second + 1)) / 2 + first;
    const { worst = pair, pairs = 0 } = this.cases.get(key) ?? {};
    this.cases.set(key, { worst: pair.marginDb < worst.marginDb ? pair : worst, pairs: pairs + 1 });
  }

  write(out: ResultWriter): void {
    out.table({ name: "cases", title: "Cases, and what would clear them", columns: COLUMNS }, this.rows());
  }

  /** Registers give each channel of a hop a link id of its own, so a hop is known by its sites and its operator. */
  private hopOf(station: Station): number {
    const { farSite, operator, id } = station;
    const key = farSite === undefined ? id : [...[siteOf(station), farSite].sort(), operator].join("\n");
    if (!this.hops.has(key)) this.hops.set(key, this.hops.size);
    return Number(this.hops.get(key));
  }

  private *rows(): Generator<Row> {
    for (const { worst, pairs } of [...this.cases.values()].sort(
      (a, b) => a.worst.marginDb - b.worst.marginDb,
    )) {
      const { receiver, transmitter, otherPolarization } = worst;
      yield {
        receiver_hop: receiver.linkId ?? receiver.id,
        transmitter_hop: transmitter.linkId ?? transmitter.id,
        status: "exceeds",
        margin_db: worst.marginDb,
        less_power_db: Math.ceil(-10 * worst.marginDb) / 10,
        other_polarization: otherPolarization === undefined ? undefined : otherPolarization ? "yes" : "no",
        transmitter_antenna: worst.txAntenna,
        receiver_antenna: worst.rxAntenna,
        exceeding_pairs: pairs,
        receiver: receiver.id,
        transmitter: transmitter.id,
        i_over_n_db: worst.iOverNDb,
        criterion: worst.criterion,
        receiver_operator: receiver.operator,
        transmitter_operator: transmitter.operator,
        lat: receiver.lat,
        lon: receiver.lon,
      };
    }
  }
}
