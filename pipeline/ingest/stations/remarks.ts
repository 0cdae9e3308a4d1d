const NAMES_SHOWN = 5;

interface Group {
  count: number;
  readonly first: string[];
  readonly plural: string;
}

/** Each text once, with how many stations or lines it concerns and the first few of them. */
export class Remarks {
  private readonly groups = new Map<string, Group>();

  add(text: string, name?: string, plural = "stations"): void {
    let group = this.groups.get(text);
    if (!group) this.groups.set(text, (group = { count: 0, first: [], plural }));
    if (name === undefined || group.first.includes(name)) return;
    if (group.count++ < NAMES_SHOWN) group.first.push(name);
  }

  lines(): string[] {
    return [...this.groups].map(([text, { count, first, plural }]) => {
      if (count === 0) return text;
      const names = first.join(", ");
      return `${text} (${count > NAMES_SHOWN ? `${count.toLocaleString("en")} ${plural}: ${names}, …` : names})`;
    });
  }
}
