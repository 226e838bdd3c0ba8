import type { ImageRequest } from "../../render/image-request.js";
import { type Question, ReadLog, type Subject } from "../../render/reads.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import type { Journal } from "./journal.js";
import { ReadGroups } from "./read-groups.js";
import { Table, type TablePatch } from "./table.js";

/** How an output was made, and what was written. */
export interface OutputRecord {
  /** A digest of what the plan asked for. Absent if the file is ours but its last render failed. */
  readonly recipe?: number;
  readonly reads?: readonly number[];
  readonly warnings?: readonly Diagnostic[];
  readonly images?: readonly ImageRequest[];
  readonly hash: number;
  readonly stamp: number;
}

export interface RecordsPatch {
  readonly subjects: readonly string[];
  readonly fields: readonly string[];
  /** Three numbers for each new question: its subject and field (as indexes into the lists above) and its answer. */
  readonly questions: readonly (number | null)[];
  /** Older questions whose answers changed. */
  readonly answers: readonly (readonly [id: number, answer: number | null])[];
  readonly groups: readonly (readonly number[])[];
  readonly outputs: TablePatch<OutputRecord>;
  readonly manifestStamp: number | undefined;
  readonly shape: number | undefined;
}

/**
 * What each output read. When a build ends, every record agrees with the site as it is, so a question's answer is the
 * same for all the outputs that asked it and is stored once.
 */
export class OutputRecords {
  readonly log = new ReadLog();
  readonly groups = new ReadGroups();
  readonly outputs = new Table<OutputRecord>();
  /** The stamp of the manifest when it last listed exactly these outputs. */
  manifestStamp: number | undefined;
  /** The digest of all that the site's model was made from, when these answers were given. */
  shape: number | undefined;
  private readonly reanswered = new Set<Question>();
  private readonly stored: { questions: number; groups: number } & Pick<RecordsPatch, "manifestStamp" | "shape">;

  /** Without a journal, the records last as long as the process. */
  constructor(
    private readonly journal: Journal<RecordsPatch> | undefined,
    startEmpty: boolean,
  ) {
    if (!startEmpty) for (const patch of journal?.read() ?? []) this.apply(patch);
    const { log, groups, manifestStamp, shape } = this;
    this.stored = { questions: log.questions.length, groups: groups.groups.length, manifestStamp, shape };
  }

  get hadOtherKey(): boolean {
    return this.journal?.hadOtherKey ?? false;
  }

  setAnswer(question: Question, answer: number): void {
    if (Object.is(question.answer, answer)) return;
    question.answer = answer;
    if (question.id < this.stored.questions) this.reanswered.add(question);
  }

  save(): void {
    const { outputs, reanswered, manifestStamp, shape, stored } = this;
    const isSame = manifestStamp === stored.manifestStamp && shape === stored.shape;
    if (isSame && !outputs.isChanged && reanswered.size === 0) return;
    const patch = (): RecordsPatch => ({
      ...encodeQuestions(this.log.questions.slice(stored.questions)),
      answers: Array.from(reanswered, ({ id, answer }) => [id, answer]),
      groups: this.groups.groups.slice(stored.groups),
      outputs: outputs.patch(),
      manifestStamp,
      shape,
    });
    this.journal?.write(patch, () => this.snapshot());
  }

  private apply(patch: RecordsPatch): void {
    const { log } = this;
    const subjects = patch.subjects.map((key) => log.subjectByKey(key));
    const { questions, fields } = patch;
    for (let index = 0; index < questions.length; index += 3) {
      const subject = subjects[questions[index] ?? 0];
      const field = fields[questions[index + 1] ?? 0];
      // JSON has no NaN, and writes null for it.
      if (subject !== undefined && field !== undefined) log.add(subject, field, questions[index + 2] ?? Number.NaN);
    }
    for (const [id, answer] of patch.answers) {
      const question = log.questions[id];
      if (question !== undefined) question.answer = answer ?? Number.NaN;
    }
    for (const group of patch.groups) this.groups.groups.push(group);
    this.outputs.apply(patch.outputs);
    this.manifestStamp = patch.manifestStamp;
    this.shape = patch.shape;
  }

  /** Renumbers the questions and groups that are still in use, and leaves the others behind. */
  private snapshot(): RecordsPatch {
    const questions: Question[] = [];
    const groups: number[][] = [];
    // Each holds the new number plus one, or zero for none yet.
    const questionNumbers = new Int32Array(this.log.questions.length);
    const groupNumbers = new Int32Array(this.groups.groups.length);
    const renumber = (read: number): number => {
      if (read < 0) return -(groupNumbers[~read] ||= groups.push((this.groups.groups[~read] ?? []).map(renumber)));
      return (questionNumbers[read] ||= questions.push(this.log.questions[read] as Question)) - 1;
    };
    const { keys, values } = this.outputs.snapshot();
    const records = values.map((record) => (record?.reads ? { ...record, reads: record.reads.map(renumber) } : record));
    const outputs = { keys, values: records };
    return {
      ...encodeQuestions(questions),
      answers: [],
      groups,
      outputs,
      manifestStamp: this.manifestStamp,
      shape: this.shape,
    };
  }
}

function encodeQuestions(questions: readonly Question[]): Pick<RecordsPatch, "subjects" | "fields" | "questions"> {
  const subjects = new Map<Subject, number>();
  const fields = new Map<string, number>();
  const numbers: number[] = [];
  for (const { subject, field, answer } of questions)
    numbers.push(indexIn(subjects, subject), indexIn(fields, field), answer);
  return { subjects: Array.from(subjects.keys(), ({ key }) => key), fields: [...fields.keys()], questions: numbers };
}

function indexIn<T>(indexes: Map<T, number>, item: T): number {
  let index = indexes.get(item);
  if (index === undefined) indexes.set(item, (index = indexes.size));
  return index;
}
