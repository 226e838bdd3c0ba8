import { digestValue } from "./fingerprint.js";
import type { Subject } from "./questions.js";
import type { ReadRecords } from "./records.js";

const UNKNOWN = -2;

/** Answers the questions about one subject, without recording them. */
export interface Respondent {
  answer(field: string): unknown;
}

/** Whoever can answer for a subject in the site as it is now; undefined if the subject is gone. */
export type RespondentFinder = (subject: Subject) => Respondent | undefined;

/** Today's answers, as digests. Each question is asked at most once in a build. */
export class Answers {
  /** By question id. */
  private digests: Float64Array;
  private readonly asked: number[] = [];

  constructor(
    private readonly records: ReadRecords,
    private readonly respondentFor: RespondentFinder,
  ) {
    this.digests = new Float64Array(records.log.questions.count).fill(UNKNOWN);
  }

  /** NaN, which equals no answer, if the subject is gone or cannot be read. */
  to(id: number): number {
    const known = this.digests[id] ?? UNKNOWN;
    if (known !== UNKNOWN) return known;
    const answer = this.ask(id);
    if (id >= this.digests.length) {
      const longer = new Float64Array(2 * id + 64).fill(UNKNOWN);
      longer.set(this.digests);
      this.digests = longer;
    }
    this.asked.push(id);
    return (this.digests[id] = answer);
  }

  /** Puts them in the records. Every record that disagrees with them must be replaced at the same time. */
  commit(): void {
    for (const id of this.asked) this.records.setAnswer(id, this.digests[id] as number);
  }

  private ask(id: number): number {
    const { questions } = this.records.log;
    try {
      const respondent = this.respondentFor(questions.subjectOf(id));
      return respondent === undefined ? Number.NaN : digestValue(respondent.answer(questions.fieldOf(id)));
    } catch {
      // The outputs that asked are rendered again, and meet the fault where it can be reported.
      return Number.NaN;
    }
  }
}
