import type { Answers } from "./answers.js";
import type { Questions, Subject } from "./questions.js";
import type { ReadRecords } from "./records.js";

/** Stands for no question. */
const NONE = -1;
const UNKNOWN = -2;

/** Compares what renders read with today's answers. */
export class Validator {
  private readonly questions: Questions;
  /** By group: its first changed question. */
  private readonly groupChanges: Int32Array;

  /** @param isKnownToHold Spares asking a question, where that can be told from what has changed. */
  constructor(
    private readonly records: ReadRecords,
    private readonly answers: Answers,
    private readonly isKnownToHold: (subject: Subject, field: string) => boolean,
  ) {
    this.questions = records.log.questions;
    this.groupChanges = new Int32Array(records.groups.lists.count).fill(UNKNOWN);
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
    let change = NONE;
    for (let index = lists.startOf(group), end = lists.endOf(group); index < end && change === NONE; index++) {
      const read = lists.items[index] as number;
      if (read < 0) change = this.changeIn(~read);
      else if (this.hasChanged(read)) change = read;
    }
    return (this.groupChanges[group] = change);
  }

  private hasChanged(id: number): boolean {
    const recorded = this.questions.answers[id];
    if (Number.isNaN(recorded)) return true;
    if (this.isKnownToHold(this.questions.subjectOf(id), this.questions.fieldOf(id))) return false;
    return this.answers.to(id) !== recorded;
  }
}
