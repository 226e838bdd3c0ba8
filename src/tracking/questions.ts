export type SubjectKind = "page" | "value" | "lookup" | "now";

/** What can be asked about: a page by its id, a dict by its path, one kind of lookup, or the time. */
export interface Subject {
  readonly kind: SubjectKind;
  readonly name: string;
  /** The id of its newest question, or -1. */
  newest: number;
  /** Its questions' ids by field. It is made only for a subject that has many. */
  index: Map<string, number> | undefined;
}

const MOST_WITHOUT_INDEX = 24;

/**
 * The narrow things that renders have depended on, such as the title of one page. A question is a subject and a field,
 * and goes by its id. They are kept in columns because a large site has millions, which every build has to load.
 */
export class Questions {
  /** By id: the digest of the answer in the last build that asked. NaN equals no answer. */
  readonly answers: number[] = [];
  private readonly subjects: Subject[] = [];
  /** The subjects' kinds again, so that a pass over the questions need not fetch each subject. */
  private readonly kinds: SubjectKind[] = [];
  private readonly fields: string[] = [];
  /** By id: the next older question about the same subject, or -1. */
  private readonly older: number[] = [];
  private readonly byName: Readonly<Record<SubjectKind, Map<string, Subject>>> = {
    page: new Map(),
    value: new Map(),
    lookup: new Map(),
    now: new Map(),
  };

  get count(): number {
    return this.answers.length;
  }

  subject(kind: SubjectKind, name: string): Subject {
    let subject = this.byName[kind].get(name);
    if (subject === undefined) this.byName[kind].set(name, (subject = { kind, name, newest: -1, index: undefined }));
    return subject;
  }

  subjectOf(id: number): Subject {
    return this.subjects[id] as Subject;
  }

  kindOf(id: number): SubjectKind {
    return this.kinds[id] as SubjectKind;
  }

  *idsAbout(subject: Subject): Iterable<number> {
    for (let id = subject.newest; id >= 0; id = this.older[id] as number) yield id;
  }

  fieldOf(id: number): string {
    return this.fields[id] as string;
  }

  /** Adds the question if it is new. */
  idOf(subject: Subject, field: string): number {
    if (subject.index !== undefined) return subject.index.get(field) ?? this.add(subject, field, Number.NaN);
    let passed = 0;
    for (let id = subject.newest; id >= 0; id = this.older[id] as number) {
      if (this.fields[id] === field) return id;
      if (++passed > MOST_WITHOUT_INDEX) return this.idOf(this.withIndex(subject), field);
    }
    return this.add(subject, field, Number.NaN);
  }

  add(subject: Subject, field: string, answer: number): number {
    const id = this.answers.push(answer) - 1;
    this.subjects.push(subject);
    this.kinds.push(subject.kind);
    this.fields.push(field);
    this.older.push(subject.newest);
    subject.newest = id;
    subject.index?.set(field, id);
    return id;
  }

  private withIndex(subject: Subject): Subject {
    subject.index = new Map();
    for (const id of this.idsAbout(subject)) subject.index.set(this.fieldOf(id), id);
    return subject;
  }
}
