import type { Respondent } from "./answers.js";
import type { ReadLog } from "./read-log.js";

/** A kind of question that is about no one page or dict. It takes a name, and a miss is an answer like any other. */
export interface Lookup<Source, Answer = unknown> {
  answer(name: string, source: Source): Answer;
  /** How `--explain` says that the answer changed. */
  describeChange(name: string, source: Source): string;
}

/** Answers a table of lookups from one source, and records who asked. */
export class LookupReader<Source, Table extends Readonly<Record<string, Lookup<Source>>>> {
  private readonly known = new Map<string, Map<string, unknown>>();

  constructor(
    private readonly table: Table,
    private readonly source: Source,
    private readonly log: ReadLog,
  ) {}

  /** Answers, and records the question for the render in progress. */
  read<Kind extends keyof Table & string>(kind: Kind, name: string): ReturnType<Table[Kind]["answer"]> {
    this.note(kind, name);
    let known = this.known.get(kind);
    if (known === undefined) this.known.set(kind, (known = new Map()));
    if (!known.has(name)) known.set(name, this.table[kind]?.answer(name, this.source));
    return known.get(name) as ReturnType<Table[Kind]["answer"]>;
  }

  /** Records the question, for a caller that has the answer already. */
  note(kind: string, name: string): void {
    this.log.read(this.log.subject("lookup", kind), name);
  }

  /** Called whenever the source has changed. */
  forget(): void {
    this.known.clear();
  }

  respondent(kind: string): Respondent | undefined {
    const lookup = this.table[kind];
    return lookup && { answer: (name) => lookup.answer(name, this.source) };
  }

  describeChange(kind: string, name: string): string | undefined {
    return this.table[kind]?.describeChange(name, this.source);
  }
}
