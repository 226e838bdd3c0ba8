import { ReadGroups } from "./read-groups.js";
import { ReadLog } from "./read-log.js";

/**
 * What earlier renders read. When a build ends, every record agrees with the site as it is, so a question's answer is
 * the same for all the renders that asked it and is kept once.
 */
export class ReadRecords {
  readonly log = new ReadLog();
  readonly groups = new ReadGroups();
  /** The stored questions whose answers have changed since. */
  readonly reanswered = new Set<number>();
  /** How many of each came from the cache. */
  stored = { questions: 0, groups: 0 };

  markStored(): void {
    this.stored = { questions: this.log.questions.count, groups: this.groups.lists.count };
  }

  setAnswer(id: number, answer: number): void {
    const { answers } = this.log.questions;
    if (Object.is(answers[id], answer)) return;
    answers[id] = answer;
    if (id < this.stored.questions) this.reanswered.add(id);
  }
}
