import { PackReader, PackWriter, packSizes, removePacks } from "./body-pack.js";
import type { Journal } from "./journal.js";
import type { Codec } from "./packing.js";
import { type BodyRecord, PAGE_CODEC, RENDERED_BODY_CODEC } from "./page-record.js";
import type { FileRecord } from "./stamp.js";
import { Table } from "./table.js";

const SMALLEST_WASTE_TO_RECLAIM = 1 << 20;

const FILE_CODEC: Codec<FileRecord> = {
  pack({ stamp, hash }, packer) {
    packer.number(stamp);
    packer.number(hash);
  },
  unpack: (unpacker) => ({ stamp: unpacker.number(), hash: unpacker.number() }),
};

/** The result of slow work, and the digest of each path that it looked at, or null for a miss. */
export interface Remembered {
  readonly value: unknown;
  readonly reads: readonly (readonly [path: string, digest: number | null])[];
}

const REMEMBERED_CODEC: Codec<Remembered> = {
  pack: (result, packer) => packer.value(result),
  unpack: (unpacker) => unpacker.value(),
};

/** What is known of the source files, so that an unchanged one is not read again. */
export class SourceRecords {
  /** By name within `content/`. */
  readonly pages = new Table(PAGE_CODEC);
  /** By page id. */
  readonly renderedBodies = new Table(RENDERED_BODY_CODEC);
  /** The files that are only copied or hashed, by display path. */
  readonly files = new Table(FILE_CODEC);
  /** The files and folders that no scan lists, by their paths from the site's folder. */
  readonly paths = new Table(FILE_CODEC);
  readonly results = new Table(REMEMBERED_CODEC);
  private readonly tables = [this.pages, this.renderedBodies, this.files, this.paths, this.results];

  /** Without a journal, the records last as long as the process. */
  constructor(
    private readonly journal: Journal | undefined,
    readonly packFolder: string,
    startEmpty: boolean,
  ) {
    const patches = startEmpty ? [] : (journal?.read() ?? []);
    for (const patch of patches) for (const table of this.tables) table.apply(patch);
    if (patches.length === 0) removePacks(packFolder, packSizes(packFolder).keys());
  }

  save(): void {
    const { journal, tables } = this;
    if (journal === undefined || !tables.some((table) => table.isChanged)) return;
    this.reclaimPacks();
    journal.write(
      (packer) => tables.forEach((table) => table.packChanges(packer)),
      (packer) => tables.forEach((table) => table.packAll(packer)),
    );
  }

  /** Packs only grow. Once half of their bytes are old versions, the bodies in use move to a new one. */
  private reclaimPacks(): void {
    const sizes = packSizes(this.packFolder);
    let used = 0;
    for (const table of [this.pages, this.renderedBodies]) {
      for (const record of table.values()) used += record.body?.entry[2] ?? 0;
    }
    const waste = [...sizes.values()].reduce((sum, size) => sum + size, 0) - used;
    if (waste < Math.max(used, SMALLEST_WASTE_TO_RECLAIM)) return;
    const reader = new PackReader(this.packFolder);
    const writer = new PackWriter(this.packFolder, Math.max(...sizes.keys()) + 1);
    try {
      moveBodies(this.pages, reader, writer);
      moveBodies(this.renderedBodies, reader, writer);
      writer.flush();
    } finally {
      reader.close();
      writer.close();
    }
    removePacks(this.packFolder, sizes.keys());
  }
}

function moveBodies<T extends { body?: BodyRecord }>(table: Table<T>, reader: PackReader, writer: PackWriter): void {
  for (const key of table.keys()) {
    const record = table.get(key);
    if (record?.body === undefined) continue;
    const bytes = reader.read(record.body.entry);
    if (bytes === undefined) table.delete(key);
    else table.set(key, { ...record, body: { ...record.body, entry: writer.append(bytes.toString()) } });
  }
}
