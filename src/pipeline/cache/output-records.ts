import type { ImageRequest } from "../../templating/image-request.js";
import type { Questions, Subject, SubjectKind } from "../../tracking/questions.js";
import { ReadLog } from "../../tracking/read-log.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { OUTPUT_CODEC } from "./page-record.js";
import { IntegerLists } from "../../tracking/integer-lists.js";
import type { Journal } from "./journal.js";
import type { Packer, Unpacker } from "./packing.js";
import { ReadGroups } from "../../tracking/read-groups.js";
import { Table } from "./table.js";

/** How an output was made, and what was written. */
export interface OutputRecord {
  /** A digest of what the plan asked for. Absent if the file is ours but its last render failed. */
  readonly recipe?: number;
  /** The group of all that it read. */
  readonly reads?: number;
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

/**
 * What each output read. When a build ends, every record agrees with the site as it is, so a question's answer is the
 * same for all the outputs that asked it and is stored once.
 */
export class OutputRecords {
  readonly log = new ReadLog();
  readonly groups = new ReadGroups();
  readonly outputs = new Table(OUTPUT_CODEC);
  site: SiteRecord = {};
  private readonly reanswered = new Set<number>();
  private readonly stored: { readonly questions: number; readonly groups: number; readonly site: string };

  /** Without a journal, the records last as long as the process. */
  constructor(
    private readonly journal: Journal | undefined,
    startEmpty: boolean,
  ) {
    if (!startEmpty) for (const patch of journal?.read() ?? []) this.apply(patch);
    const { log, groups, site } = this;
    this.stored = { questions: log.questions.count, groups: groups.lists.count, site: JSON.stringify(site) };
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
    journal.write(
      (packer) => this.packChanges(packer),
      (packer) => this.packAll(packer),
    );
  }

  private apply(patch: Unpacker): void {
    const { questions } = this.log;
    this.site = patch.value();
    this.outputs.apply(patch);
    this.groups.lists.unpack(patch);
    unpackQuestions(questions, patch);
    for (let count = patch.integer(); count > 0; count--) questions.answers[patch.integer()] = patch.number();
  }

  private packChanges(packer: Packer): void {
    const { stored, reanswered } = this;
    const { questions } = this.log;
    const added = Array.from({ length: questions.count - stored.questions }, (_, n) => stored.questions + n);
    packer.value(this.site);
    this.outputs.packChanges(packer);
    this.groups.lists.pack(stored.groups, packer);
    packQuestions(questions, added, packer);
    packer.integer(reanswered.size);
    for (const id of reanswered) {
      packer.integer(id);
      packer.number(questions.answers[id] as number);
    }
  }

  /** Renumbers the questions and groups that are still in use, and leaves the others behind. */
  private packAll(packer: Packer): void {
    const { questions } = this.log;
    const ids: number[] = [];
    const { lists } = this.groups;
    const groups = new IntegerLists();
    // Each holds the new number plus one, or zero for none yet.
    const questionNumbers = new Int32Array(questions.count);
    const groupNumbers = new Int32Array(lists.count);
    const renumber = (read: number): number => {
      if (read < 0) return -(groupNumbers[~read] ||= groups.add(lists.itemsOf(~read).map(renumber)) + 1);
      return (questionNumbers[read] ||= ids.push(read)) - 1;
    };
    packer.value(this.site);
    this.outputs.packAll(packer, (record) =>
      record.reads === undefined ? record : { ...record, reads: ~renumber(~record.reads) },
    );
    groups.pack(0, packer);
    packQuestions(questions, ids, packer);
    // No earlier answers are there to change.
    packer.integer(0);
  }
}

/** A question names its subject and field by their places in two lists. */
function packQuestions(questions: Questions, ids: readonly number[], packer: Packer): void {
  const subjects = new Map<Subject, number>();
  const fields = new Map<string, number>();
  packer.integer(ids.length);
  for (const id of ids) {
    packer.integer(indexIn(subjects, questions.subjectOf(id)));
    packer.integer(indexIn(fields, questions.fieldOf(id)));
    packer.number(questions.answers[id] as number);
  }
  packer.value(Array.from(subjects.keys(), ({ kind }) => kind));
  packer.value(Array.from(subjects.keys(), ({ name }) => name));
  packer.value([...fields.keys()]);
}

function unpackQuestions(questions: Questions, unpacker: Unpacker): void {
  const kinds = unpacker.value<SubjectKind[]>();
  const subjects = unpacker
    .value<string[]>()
    .map((name, index) => questions.subject(kinds[index] as SubjectKind, name));
  const fields = unpacker.value<string[]>();
  for (let count = unpacker.integer(); count > 0; count--) {
    questions.add(subjects[unpacker.integer()] as Subject, fields[unpacker.integer()] as string, unpacker.number());
  }
}

function indexIn<T>(indexes: Map<T, number>, item: T): number {
  let index = indexes.get(item);
  if (index === undefined) indexes.set(item, (index = indexes.size));
  return index;
}
