import type { Answers } from "./answers.js";
import type { Questions, Subject, SubjectKind } from "./questions.js";
import type { ReadRecords } from "./records.js";

/** Stands for no question. */
const NONE = -1;
const UNKNOWN = -2;

/** The questions that need not be asked, as can be told from what has changed. */
export interface Spared {
  readonly includes: (kind: SubjectKind, field: string) => boolean;
  /** Every question about these is asked. */
  readonly except: readonly Subject[];
}

/** Compares what renders read with today's answers. */
export class Validator {
  private readonly questions: Questions;
  /** By group: its first changed question. */
  private readonly groupChanges: Int32Array;
  /** By question id: 1 if its answer is known to hold. */
  private readonly held: Uint8Array;

  constructor(
    private readonly records: ReadRecords,
    private readonly answers: Answers,
    spared: Spared,
  ) {
    this.questions = records.log.questions;
    this.groupChanges = new Int32Array(records.groups.lists.count).fill(UNKNOWN);
    this.held = heldOf(this.questions, spared);
  }

  /** The first question of a recorded group whose answer has changed. */
  firstChange(group: number): number | undefined {
    const change = this.changeIn(group);
    return change === NONE ? undefined : change;
  }

  /** Takes on the reads of a new render, and gives their group. */
  adopt(reads: readonly number[], before: number | undefined): number {
    // Answering now, rather than at the end, overlaps with the workers' writing.
    for (const id of reads) this.answers.to(id);
    const { groups } = this.records;
    return before !== undefined && groups.expandsTo(before, reads) ? before : groups.add(reads);
  }

  /** Goes in the order of reading, as a later question may make no sense once an earlier answer has changed. */
  private changeIn(group: number): number {
    const known = this.groupChanges[group] as number;
    if (known !== UNKNOWN) return known;
    const { lists } = this.records.groups;
    const { items } = lists;
    let change = NONE;
    for (let index = lists.startOf(group), end = lists.endOf(group); index < end && change === NONE; index++) {
      const read = items[index] as number;
      if (read < 0) change = this.changeIn(~read);
      else if (this.held[read] === 0 && this.hasChanged(read)) change = read;
    }
    return (this.groupChanges[group] = change);
  }

  private hasChanged(id: number): boolean {
    const recorded = this.questions.answers[id];
    return Number.isNaN(recorded) || this.answers.to(id) !== recorded;
  }
}

function heldOf(questions: Questions, { includes, except }: Spared): Uint8Array {
  const held = new Uint8Array(questions.count);
  for (let id = 0; id < held.length; id++) {
    if (includes(questions.kindOf(id), questions.fieldOf(id)) && !Number.isNaN(questions.answers[id])) held[id] = 1;
  }
  for (const subject of except) for (const id of questions.idsAbout(subject)) held[id] = 0;
  return held;
}
