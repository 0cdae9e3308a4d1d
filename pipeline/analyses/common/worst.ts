/** Keeps the items of lowest margin from a stream of any length. Of equal margins, the earlier is kept. */
export class Worst<T> {
  private items: { readonly marginDb: number; readonly item: T }[] = [];
  /** An item with more margin than this cannot enter, so a hot loop need not build it. */
  cutDb = Infinity;

  /** `onDrop` gets every item that is not among the worst. */
  constructor(
    private readonly count: number,
    private readonly onDrop: (item: T) => void = () => undefined,
  ) {}

  add(marginDb: number, item: T): void {
    if (marginDb > this.cutDb) this.onDrop(item);
    else if (this.items.push({ marginDb, item }) > 2 * this.count) this.trim();
  }

  /** Worst first. */
  take(): T[] {
    this.trim();
    return this.items.map(({ item }) => item);
  }

  private trim(): void {
    this.items.sort((a, b) => a.marginDb - b.marginDb || 0);
    const dropped = this.items.splice(this.count);
    if (dropped.length > 0) this.cutDb = dropped[0].marginDb;
    for (const { item } of dropped) this.onDrop(item);
  }
}
