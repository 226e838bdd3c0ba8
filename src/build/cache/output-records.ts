import type { ImageRequest } from "../../render/image-request.js";
import type { Questions, Subject, SubjectKind } from "../../render/questions.js";
import { ReadLog } from "../../render/reads.js";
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

/** What held of the whole site when the answers were recorded. */
export interface SiteRecord {
  /** The stamp of the manifest, if it listed exactly the recorded outputs. */
  manifestStamp?: number;
  /** A digest of the model's shape and of every page's text. */
  state?: number;
  deadLinks?: readonly Diagnostic[];
}

interface EncodedQuestions {
  /** Two strings for each subject: its kind and its name. */
  readonly subjects: readonly string[];
  readonly fields: readonly string[];
  /** Three numbers for each question: its subject and field, by their places above, and its answer or -1 for NaN. */
  readonly questions: readonly number[];
}

export interface RecordsPatch extends EncodedQuestions {
  /** Older questions whose answers changed. */
  readonly answers: readonly (readonly [id: number, answer: number])[];
  readonly groups: readonly (readonly number[])[];
  readonly outputs: TablePatch<OutputRecord>;
  readonly site: SiteRecord;
}

/**
 * What each output read. When a build ends, every record agrees with the site as it is, so a question's answer is the
 * same for all the outputs that asked it and is stored once.
 */
export class OutputRecords {
  readonly log = new ReadLog();
  readonly groups = new ReadGroups();
  readonly outputs = new Table<OutputRecord>();
  site: SiteRecord = {};
  private readonly reanswered = new Set<number>();
  private readonly stored: { readonly questions: number; readonly groups: number; readonly site: string };

  /** Without a journal, the records last as long as the process. */
  constructor(
    private readonly journal: Journal<RecordsPatch> | undefined,
    startEmpty: boolean,
  ) {
    if (!startEmpty) for (const patch of journal?.read() ?? []) this.apply(patch);
    const { log, groups, site } = this;
    this.stored = { questions: log.questions.count, groups: groups.groups.length, site: JSON.stringify(site) };
  }

  get hadOtherKey(): boolean {
    return this.journal?.hadOtherKey ?? false;
  }

  setAnswer(id: number, answer: number): void {
    const { answers } = this.log.questions;
    if (Object.is(answers[id], answer)) return;
    answers[id] = answer;
    if (id < this.stored.questions) this.reanswered.add(id);
  }

  save(): void {
    const { journal, outputs, reanswered, site, stored } = this;
    if (journal === undefined) return;
    if (!outputs.isChanged && reanswered.size === 0 && JSON.stringify(site) === stored.site) return;
    const { questions } = this.log;
    const added = (): number[] =>
      Array.from({ length: questions.count - stored.questions }, (_, n) => stored.questions + n);
    const patch = (): RecordsPatch => ({
      ...encodeQuestions(questions, added()),
      answers: Array.from(reanswered, (id) => [id, encodeAnswer(questions.answers[id])]),
      groups: this.groups.groups.slice(stored.groups),
      outputs: outputs.patch(),
      site,
    });
    journal.write(patch, () => this.snapshot());
  }

  private apply(patch: RecordsPatch): void {
    const { questions } = this.log;
    const { fields, questions: numbers } = patch;
    const subjects: Subject[] = [];
    for (let index = 0; index < patch.subjects.length; index += 2) {
      subjects.push(questions.subject(patch.subjects[index] as SubjectKind, patch.subjects[index + 1] as string));
    }
    for (let index = 0; index < numbers.length; index += 3) {
      const [subject, field] = [subjects[numbers[index] as number], fields[numbers[index + 1] as number]];
      questions.add(subject as Subject, field as string, decodeAnswer(numbers[index + 2] as number));
    }
    for (const [id, answer] of patch.answers) questions.answers[id] = decodeAnswer(answer);
    for (const group of patch.groups) this.groups.groups.push(group);
    this.outputs.apply(patch.outputs);
    this.site = patch.site;
  }

  /** Renumbers the questions and groups that are still in use, and leaves the others behind. */
  private snapshot(): RecordsPatch {
    const { questions } = this.log;
    const ids: number[] = [];
    const groups: number[][] = [];
    // Each holds the new number plus one, or zero for none yet.
    const questionNumbers = new Int32Array(questions.count);
    const groupNumbers = new Int32Array(this.groups.groups.length);
    const renumber = (read: number): number => {
      if (read < 0) return -(groupNumbers[~read] ||= groups.push((this.groups.groups[~read] ?? []).map(renumber)));
      return (questionNumbers[read] ||= ids.push(read)) - 1;
    };
    const { keys, values } = this.outputs.snapshot();
    const records = values.map((record) => (record?.reads ? { ...record, reads: record.reads.map(renumber) } : record));
    return {
      ...encodeQuestions(questions, ids),
      answers: [],
      groups,
      outputs: { keys, values: records },
      site: this.site,
    };
  }
}

function encodeQuestions(questions: Questions, ids: readonly number[]): EncodedQuestions {
  const subjects = new Map<Subject, number>();
  const fields = new Map<string, number>();
  const numbers: number[] = [];
  for (const id of ids) {
    const answer = encodeAnswer(questions.answers[id]);
    numbers.push(indexIn(subjects, questions.subjectOf(id)), indexIn(fields, questions.fieldOf(id)), answer);
  }
  const names = [...subjects.keys()].flatMap(({ kind, name }) => [kind, name]);
  return { subjects: names, fields: [...fields.keys()], questions: numbers };
}

/** JSON has no NaN. */
function encodeAnswer(answer: number | undefined): number {
  return answer === undefined || Number.isNaN(answer) ? -1 : answer;
}

function decodeAnswer(stored: number): number {
  return stored < 0 ? Number.NaN : stored;
}

function indexIn<T>(indexes: Map<T, number>, item: T): number {
  let index = indexes.get(item);
  if (index === undefined) indexes.set(item, (index = indexes.size));
  return index;
}
