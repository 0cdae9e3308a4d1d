import type { Notes } from "../analyses/analysis.js";
import type { Row } from "../output/manifest/finding.js";

const IDS_SHOWN = 5;

type Kind = "assumption" | "warning";

/** Assumptions and warnings, each text once, with the stations that it concerns. */
export class NoteBook implements Notes {
  private readonly notes: Record<Kind, Map<string, Set<string>>> = {
    assumption: new Map(),
    warning: new Map(),
  };

  assume(text: string, stationId?: string): void {
    this.add("assumption", text, stationId);
  }

  warn(text: string, stationId?: string): void {
    this.add("warning", text, stationId);
  }

  lines(kind: Kind): string[] {
    return [...this.notes[kind]].map(([text, ids]) =>
      ids.size === 0 ? text : `${text.replace(/\.$/, "")} (${listed([...ids], "stations")})`,
    );
  }

  /** A row for each note and station, since `lines` names only the first few. */
  *stationRows(): Generator<Row> {
    for (const [kind, notes] of Object.entries(this.notes)) {
      for (const [note, ids] of notes) for (const station of ids) yield { station, kind, note };
    }
  }

  private add(kind: Kind, text: string, stationId?: string): void {
    const ids = this.notes[kind].get(text) ?? new Set();
    if (stationId !== undefined) ids.add(stationId);
    this.notes[kind].set(text, ids);
  }
}

/** "A, B, C", or "12 stations: A, B, C, D, E, …". */
export function listed(names: readonly string[], plural: string): string {
  if (names.length <= IDS_SHOWN) return names.join(", ");
  return `${names.length.toLocaleString("en")} ${plural}: ${names.slice(0, IDS_SHOWN).join(", ")}, …`;
}
