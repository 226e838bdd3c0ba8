import type { Diagnostic } from "../../sources/diagnostic.js";
import { IntegerLists } from "../../tracking/integer-lists.js";
import type { Questions, Subject, SubjectKind } from "../../tracking/questions.js";
import type { FileRequest } from "../../tracking/read-log.js";
import { ReadRecords } from "../../tracking/records.js";
import type { Journal } from "./journal.js";
import type { Codec, Packer, Unpacker } from "./packing.js";
import { Table } from "./table.js";

/** How an output was made, and what was written. */
export interface OutputRecord {
  /** A digest of what the plan asked for. Absent if the file is ours but its last render failed. */
  readonly recipe?: number;
  /** The group of all that it read. */
  readonly reads?: number;
  readonly warnings?: readonly Diagnostic[];
  readonly requests?: readonly FileRequest[];
  readonly hash: number;
  readonly stamp: number;
}

/** What held of the whole site when the answers were recorded. */
export interface SiteRecord {
  /** The stamp of the manifest, if it listed exactly the recorded outputs. */
  manifestStamp?: number;
  /** The output folder, from the site's. */
  folder?: string;
  shape?: number;
  /** A digest of every page's text. */
  texts?: number;
  bodyWarnings?: readonly Diagnostic[];
}

const NO_RARITIES = {};

const OUTPUT_CODEC: Codec<OutputRecord> = {
  pack({ hash, stamp, recipe, reads, warnings, requests }, packer) {
    if (packer.flag((warnings ?? requests) !== undefined)) packer.value({ warnings, requests });
    packer.number(hash);
    packer.number(stamp);
    if (packer.flag(recipe !== undefined)) packer.number(recipe as number);
    if (packer.flag(reads !== undefined)) packer.integer(reads as number);
  },
  unpack(unpacker) {
    const { warnings, requests }: Pick<OutputRecord, "warnings" | "requests"> = unpacker.flag()
      ? unpacker.value()
      : NO_RARITIES;
    return {
      hash: unpacker.number(),
      stamp: unpacker.number(),
      recipe: unpacker.flag() ? unpacker.number() : undefined,
      reads: unpacker.flag() ? unpacker.integer() : undefined,
      warnings,
      requests,
    };
  },
};

/** What each output was made from, as the cache keeps it. */
export class OutputRecords {
  readonly reads = new ReadRecords();
  readonly outputs = new Table(OUTPUT_CODEC);
  site: SiteRecord = {};
  private readonly storedSite: string;

  /** Without a journal, the records last as long as the process. */
  constructor(
    private readonly journal: Journal | undefined,
    startEmpty: boolean,
  ) {
    if (!startEmpty) for (const patch of journal?.read() ?? []) this.apply(patch);
    this.reads.markStored();
    this.storedSite = JSON.stringify(this.site);
  }

  get hadOtherKey(): boolean {
    return this.journal?.hadOtherKey ?? false;
  }

  /** Records that tell which files the last build wrote, even if nothing else in them holds any more. */
  ofLastBuild(): Pick<OutputRecords, "outputs" | "site"> {
    return this.outputs.size > 0 ? this : new OutputRecords(this.journal?.underAnyKey(), false);
  }

  /** Has the next build render every output again. */
  makeVolatile(cause: string): void {
    const { log, groups } = this.reads;
    const reads = groups.add([log.questions.idOf(log.subject("lookup", "volatile"), cause)]);
    for (const path of this.outputs.keys()) {
      const record = this.outputs.get(path);
      if (record?.reads !== undefined) this.outputs.set(path, { ...record, reads });
    }
  }

  /** Whether each output that is rendered, rather than copied, is one of these. */
  areAllAmong(paths: ReadonlyMap<string, unknown>): boolean {
    return [...this.outputs.keys()].every((path) => paths.has(path) || this.outputs.get(path)?.reads === undefined);
  }

  save(): void {
    const { journal, outputs, reads, site } = this;
    if (journal === undefined) return;
    if (!outputs.isChanged && reads.reanswered.size === 0 && JSON.stringify(site) === this.storedSite) return;
    journal.write(
      (packer) => this.packChanges(packer),
      (packer) => this.packAll(packer),
    );
  }

  private apply(patch: Unpacker): void {
    const { questions } = this.reads.log;
    this.site = patch.value();
    this.outputs.apply(patch);
    this.reads.groups.lists.extend(patch.integers(), patch.integers());
    unpackQuestions(questions, patch);
    for (let count = patch.integer(); count > 0; count--) questions.answers[patch.integer()] = patch.number();
  }

  private packChanges(packer: Packer): void {
    const { stored, reanswered, groups } = this.reads;
    const { questions } = this.reads.log;
    const added = Array.from({ length: questions.count - stored.questions }, (_, n) => stored.questions + n);
    packer.value(this.site);
    this.outputs.packChanges(packer);
    for (const part of groups.lists.from(stored.groups)) packer.integers(part);
    packQuestions(questions, added, packer);
    packer.integer(reanswered.size);
    for (const id of reanswered) {
      packer.integer(id);
      packer.number(questions.answers[id] as number);
    }
  }

  /** Renumbers the questions and groups that are still in use, and leaves the others behind. */
  private packAll(packer: Packer): void {
    const { questions } = this.reads.log;
    const ids: number[] = [];
    const { lists } = this.reads.groups;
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
    for (const part of groups.from(0)) packer.integers(part);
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
