const SMALLEST_TO_SHARE = 12;

/**
 * Stores the runs of reads that many outputs have in common once, so that records do not grow as pages times menu
 * entries. A read is a question's id, or `~index` for a group, which is itself a list of reads.
 *
 * Lists are cut where a read's own hash says so, not at fixed lengths. Two lists that differ in one place therefore
 * share all their other pieces, and the lists of pieces are cut and shared in turn.
 */
export class ReadGroups {
  readonly groups: (readonly number[])[] = [];
  private byHash: Map<number, number> | undefined;
  /** One bit for each hash of a piece that has been seen. Most never recur, and a false match only makes a group early. */
  private readonly seen = new Uint8Array(1 << 20);

  share(reads: readonly number[]): readonly number[] {
    if (reads.length < SMALLEST_TO_SHARE) return reads;
    const shared: number[] = [];
    let start = 0;
    reads.forEach((read, index) => {
      if (index < reads.length - 1 && (index === start || !endsPiece(read))) return;
      const group = this.groupOf(reads, start, index + 1);
      if (group !== undefined) shared.push(~group);
      else for (let position = start; position <= index; position++) shared.push(reads[position] ?? 0);
      start = index + 1;
    });
    return shared.length < reads.length * 0.75 ? this.share(shared) : shared;
  }

  /** The question ids in a list of reads, in order. */
  expand(reads: readonly number[]): number[] {
    return reads.flatMap((read) => (read < 0 ? this.expand(this.groups[~read] ?? []) : read));
  }

  expandsTo(reads: readonly number[], ids: readonly number[]): boolean {
    let index = 0;
    const matches = (read: number): boolean =>
      read < 0 ? (this.groups[~read] ?? []).every(matches) : read === ids[index++];
    return reads.every(matches) && index === ids.length;
  }

  private groupOf(reads: readonly number[], start: number, end: number): number | undefined {
    if (end - start < 2) return undefined;
    this.byHash ??= new Map(this.groups.map((group, index) => [hashOf(group, 0, group.length), index]));
    const hash = hashOf(reads, start, end);
    const known = this.byHash.get(hash);
    if (known === undefined) {
      if (!this.markSeen(hash)) return undefined;
      this.byHash.set(hash, this.groups.length);
      return this.groups.push(reads.slice(start, end)) - 1;
    }
    const group = this.groups[known] ?? [];
    return group.length === end - start && group.every((read, index) => read === reads[start + index])
      ? known
      : undefined;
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

function hashOf(reads: readonly number[], start: number, end: number): number {
  let hash = end - start;
  for (let index = start; index < end; index++)
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + (reads[index] ?? 0);
  return hash >> 1;
}
