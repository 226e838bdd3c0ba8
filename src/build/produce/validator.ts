import { answerTo, dependsOnlyOnModel } from "../../render/answers.js";
import type { Question, Subject } from "../../render/reads.js";
import type { Renderer } from "../../render/renderer.js";
import type { OutputRecords } from "../cache/output-records.js";

/** Asks the recorded questions again, each at most once in a build. */
export class Validator {
  /** By question id. */
  private readonly answers: (number | undefined)[];
  /** By group: its first changed question, or null if it has none. */
  private readonly groupChanges: (Question | null | undefined)[];
  private readonly adopted: Question[] = [];
  private readonly isAdopted: boolean[] = [];
  /** The pages whose bodies may have changed; undefined if any may have. */
  private readonly changedBodies: ReadonlySet<Subject> | undefined;

  /**
   * @param isModelSame Whether the model has the shape that it had when the answers were recorded.
   * @param changedPages The names of the pages' files that have changed since then, if that is known.
   */
  constructor(
    private readonly records: OutputRecords,
    private readonly renderer: Renderer,
    private readonly isModelSame: boolean,
    changedPages: ReadonlySet<string> | undefined,
  ) {
    this.answers = Array<undefined>(records.log.questions.length);
    this.groupChanges = Array<undefined>(records.groups.groups.length);
    if (!isModelSame || changedPages === undefined) return;
    const pages = renderer.inputs.site.all.filter(({ source }) => source && changedPages.has(source.name));
    this.changedBodies = new Set(pages.map(({ id }) => records.log.subject("page", id)));
  }

  /** Goes in the order of reading, as a later question may make no sense once an earlier answer has changed. */
  firstChange(reads: readonly number[]): Question | undefined {
    for (const read of reads) {
      const change = read < 0 ? this.changeInGroup(~read) : this.changeOf(read);
      if (change !== undefined) return change;
    }
    return undefined;
  }

  /** Takes on the reads of a new render, and gives them in the form in which they are stored. */
  adopt(reads: readonly number[]): readonly number[] {
    const { questions } = this.records.log;
    for (const id of reads) {
      while (this.isAdopted.length <= id) this.isAdopted.push(false);
      if (this.isAdopted[id] === true) continue;
      this.isAdopted[id] = true;
      this.adopted.push(questions[id] as Question);
    }
    return this.records.groups.share(reads);
  }

  /** Records today's answers. Every record that disagrees with them must be replaced at the same time. */
  commit(): void {
    const answers = this.adopted.map((question) => this.answerTo(question));
    this.adopted.forEach((question, index) => this.records.setAnswer(question, answers[index] ?? Number.NaN));
  }

  private changeInGroup(group: number): Question | undefined {
    let change = this.groupChanges[group];
    if (change === undefined) {
      change = this.firstChange(this.records.groups.groups[group] ?? []) ?? null;
      this.groupChanges[group] = change;
    }
    return change ?? undefined;
  }

  private changeOf(id: number): Question | undefined {
    const question = this.records.log.questions[id] as Question;
    if (Number.isNaN(question.answer)) return question;
    const { subject, field } = question;
    if (this.changedBodies?.has(subject) === false && subject.key.startsWith("page:")) return undefined;
    if (this.isModelSame && dependsOnlyOnModel(subject, field)) return undefined;
    return this.answerTo(question) === question.answer ? undefined : question;
  }

  private answerTo(question: Question): number {
    while (this.answers.length <= question.id) this.answers.push(undefined);
    return (this.answers[question.id] ??= answerTo(this.renderer, question));
  }
}
