import { IntegerLists } from "./integer-lists.js";

const SMALLEST_TO_SHARE = 12;

/**
 * Stores the runs of reads that many outputs have in common once, so that records do not grow as pages times menu
 * entries. A read is a question's id, or `~index` for a group, which is itself a list of reads. All that an output
 * read is one group.
 *
 * Lists are cut where a read's own hash says so, not at fixed lengths. Two lists that differ in one place therefore
 * share all their other pieces, and the lists of pieces are cut and shared in turn.
 */
export class ReadGroups {
  readonly lists = new IntegerLists();
  private byHash: Map<number, number> | undefined;
  /** One bit for each hash of a piece that has been seen. Most never recur, and a false match only makes a group early. */
  private readonly seen = new Uint8Array(1 << 20);
  /** No list has a higher question id, so a piece with one need not be looked for. Loaded lists may have any. */
  private highest = -1;

  /** Gives a new group that expands to these question ids. */
  add(ids: readonly number[]): number {
    if (this.highest < 0 && this.lists.count > 0) this.highest = Infinity;
    const group = this.lists.add(this.share(ids));
    for (const id of ids) if (id > this.highest) this.highest = id;
    return group;
  }

  /** The question ids in a group, in order. */
  expand(group: number): number[] {
    return [...this.lists.itemsOf(group)].flatMap((read) => (read < 0 ? this.expand(~read) : read));
  }

  expandsTo(group: number, ids: readonly number[]): boolean {
    let index = 0;
    const matches = (read: number): boolean =>
      read < 0 ? this.lists.itemsOf(~read).every(matches) : read === ids[index++];
    return matches(~group) && index === ids.length;
  }

  private share(reads: readonly number[]): readonly number[] {
    if (reads.length < SMALLEST_TO_SHARE) return reads;
    const shared: number[] = [];
    let start = 0;
    let isNew = false;
    for (let index = 0; index < reads.length; index++) {
      const read = reads[index] as number;
      isNew ||= read > this.highest;
      if (index < reads.length - 1 && (index === start || !endsPiece(read))) continue;
      const group = isNew ? undefined : this.groupOf(reads, start, index + 1);
      if (group !== undefined) shared.push(~group);
      else for (let position = start; position <= index; position++) shared.push(reads[position] ?? 0);
      start = index + 1;
      isNew = false;
    }
    return shared.length < reads.length * 0.75 ? this.share(shared) : shared;
  }

  private groupOf(reads: readonly number[], start: number, end: number): number | undefined {
    if (end - start < 2) return undefined;
    const { lists } = this;
    this.byHash ??= indexByHash(lists);
    const hash = hashOf(reads, start, end);
    const known = this.byHash.get(hash);
    if (known === undefined) {
      if (!this.markSeen(hash)) return undefined;
      this.byHash.set(hash, lists.count);
      return lists.add(reads.slice(start, end));
    }
    const shift = lists.startOf(known) - start;
    if (lists.endOf(known) !== end + shift) return undefined;
    for (let index = start; index < end; index++) if (lists.items[index + shift] !== reads[index]) return undefined;
    return known;
  }

  /** Says whether it was marked before. */
  private markSeen(hash: number): boolean {
    const index = (hash >>> 3) % this.seen.length;
    const before = this.seen[index] as number;
    this.seen[index] = before | (1 << (hash & 7));
    return this.seen[index] === before;
  }
}

/** True for one read in four. */
function endsPiece(read: number): boolean {
  return Math.imul(read, 0x9e3779b1) >>> 30 === 0;
}

function indexByHash(lists: IntegerLists): Map<number, number> {
  const byHash = new Map<number, number>();
  for (let list = 0; list < lists.count; list++) {
    const hash = hashOf(lists.items, lists.startOf(list), lists.endOf(list));
    if (!byHash.has(hash)) byHash.set(hash, list);
  }
  return byHash;
}

function hashOf(reads: ArrayLike<number>, start: number, end: number): number {
  let hash = end - start;
  for (let index = start; index < end; index++)
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + (reads[index] ?? 0);
  return hash >> 1;
}
