/** Something that is worked out once, on one thread, and then shared. */
export interface BlockRequest {
  readonly kind: keyof typeof KINDS;
  /** The raster of `posts`, the CRS of a `lattice`, or the lake of `land` and `sea-distance`; otherwise 0. */
  readonly source: number;
  /** The block of a raster, the patch of a lattice, or a 1° tile. */
  readonly index: number;
}

const KINDS = { posts: 0, lattice: 1, land: 2, "sea-distance": 3, "land-distance": 4, catalogue: 5 } as const;
const KIND_COUNT = Object.keys(KINDS).length;

/** The arrays lie in SharedArrayBuffers, so that sending them to a worker copies nothing. */
export interface Blocks {
  /** Row by row, with `VOID` for no data. */
  readonly posts: Int16Array | Float32Array;
  /** See lattice.ts. */
  readonly lattice: Float64Array;
  /** See zones/land-mask.ts. */
  readonly land: Int32Array;
  /** See zones/sea-distance.ts. */
  readonly "sea-distance": Uint8Array;
  readonly "land-distance": Uint8Array;
}

export type ArrayBlock = Blocks[keyof Blocks];

export function sharedArray<T>(
  Type: { new (buffer: SharedArrayBuffer): T; BYTES_PER_ELEMENT: number },
  length: number,
): T {
  return new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));
}

interface Entry {
  readonly block: Promise<ArrayBlock>;
  bytes: number;
  /** Since the last trim that passed it. */
  used: boolean;
}

const MAX_SOURCES = 2 ** 22;
const COLLECT_AFTER_BYTES = 2 ** 26;
const ENTRY_OVERHEAD_BYTES = 512;

/** Keeps the blocks used last, up to a size. A block in use outlives its place here, so any size works. */
export class BlockCache {
  private readonly entries = new Map<number, Entry>();
  private heldBytes = 0;
  private droppedBytes = 0;

  constructor(
    private readonly load: (request: BlockRequest) => Promise<ArrayBlock>,
    private readonly limitBytes: number,
  ) {}

  get bytes(): number {
    return this.heldBytes;
  }

  get<Kind extends keyof Blocks>(kind: Kind, source: number, index: number): Promise<Blocks[Kind]> {
    const key = (index * MAX_SOURCES + source) * KIND_COUNT + KINDS[kind];
    const entry = this.entries.get(key) ?? this.start(key, { kind, source, index });
    entry.used = true;
    return entry.block as Promise<Blocks[Kind]>;
  }

  private start(key: number, request: BlockRequest): Entry {
    const entry = { block: this.load(request), bytes: 0, used: true };
    this.entries.set(key, entry);
    entry.block.then(
      (block) => {
        entry.bytes = block.byteLength + ENTRY_OVERHEAD_BYTES;
        this.heldBytes += entry.bytes;
        this.trim(entry);
      },
      () => this.entries.delete(key),
    );
    return entry;
  }

  private drop(bytes: number): void {
    this.heldBytes -= bytes;
    this.droppedBytes += bytes;
    if (this.droppedBytes < COLLECT_AFTER_BYTES) return;
    this.droppedBytes = 0;
    // V8 does not count shared memory, so it would let dropped blocks pile up by the gigabyte. It does count an
    // ordinary buffer, and a large one makes it collect. Never written to, that buffer takes no memory itself.
    void new ArrayBuffer(2 * COLLECT_AFTER_BYTES);
  }

  private trim(newest: Entry): void {
    for (const [key, entry] of this.entries) {
      if (this.heldBytes <= this.limitBytes) return;
      if (entry === newest || entry.bytes === 0) continue;
      this.entries.delete(key);
      // One that is in use goes to the back of the Map, for a second chance.
      if (entry.used) this.entries.set(key, entry);
      else this.drop(entry.bytes);
      entry.used = false;
    }
  }
}
