import { emissionBandwidthMHz } from "../emission.js";
import { tidy } from "../units.js";
import type { UlsRecord } from "./licences.js";
import { EM, FR, numberAt, textAt } from "./records.js";

export interface Channel {
  readonly frequencyMHz: number;
  readonly bandwidthMHz?: number;
  readonly eirpDbw?: number;
  /** The licence gives a band, anywhere in which the emission may lie. */
  readonly isBand: boolean;
  /** Several powers or bandwidths are licensed on it. */
  readonly isMerged: boolean;
  /** It lapses unless the licensee shows that it was built. */
  readonly isPending: boolean;
}

/**
 * One antenna's frequencies. An adaptive radio has a record for each modulation, and uses one at a time, so those
 * on one frequency become one channel, with the highest power and the widest emission.
 */
export function channelsOf(frequencies: readonly UlsRecord[], emissions: readonly UlsRecord[]): Channel[] {
  const designators = new Map<number, Set<string>>();
  for (const emission of emissions) {
    const frequencyMHz = Number(textAt(emission, EM.frequencyMHz));
    designators.set(
      frequencyMHz,
      (designators.get(frequencyMHz) ?? new Set<string>()).add(textAt(emission, EM.designator)),
    );
  }
  const channels = new Map<number, Channel>();
  for (const record of frequencies) {
    const lowerMHz = numberAt(record, FR.lowerMHz, "frequency_mhz");
    if (lowerMHz === undefined || textAt(record, FR.status) === "T") continue;
    const spanMHz = tidy(Math.max((numberAt(record, FR.upperMHz) ?? 0) - lowerMHz, 0));
    const widthsMHz = [...(designators.get(lowerMHz) ?? [])].map(emissionBandwidthMHz);
    const emissionMHz = widthsMHz.reduce(higher, undefined);
    const eirpDbm = numberAt(record, FR.eirpDbm);
    const eirpDbw = eirpDbm === undefined ? undefined : Math.round((eirpDbm - 30) * 1000) / 1000 + 0;
    const frequencyMHz = tidy(lowerMHz + spanMHz / 2);
    const earlier = channels.get(frequencyMHz);
    channels.set(frequencyMHz, {
      frequencyMHz,
      bandwidthMHz: higher(earlier?.bandwidthMHz, spanMHz > 0 ? spanMHz : emissionMHz),
      eirpDbw: higher(earlier?.eirpDbw, eirpDbw),
      isBand: spanMHz > (emissionMHz ?? 0) * 1.01,
      isMerged:
        new Set(widthsMHz).size > 1 ||
        (earlier !== undefined && (earlier.isMerged || earlier.eirpDbw !== eirpDbw)),
      isPending: textAt(record, FR.status) === "X",
    });
  }
  return [...channels.values()].sort((a, b) => a.frequencyMHz - b.frequencyMHz);
}

function higher(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? (a ?? b) : Math.max(a, b);
}
