import type { Diagnostic } from "../sources/diagnostic.js";
import type { ImageRequest } from "./image-request.js";

/** What can be asked about. A subject's key is its kind, a colon, and its name. */
export type SubjectKind = "page" | "value" | "lookup" | "now";

export interface Subject {
  readonly key: string;
  readonly questions: Map<string, Question>;
}

/** One narrow thing that a render may depend on, such as the title of one page. */
export interface Question {
  readonly id: number;
  readonly subject: Subject;
  readonly field: string;
  /** The digest of its answer in the last build that asked it. NaN equals no answer. */
  answer: number;
  /** The last trace that took it in. */
  seenIn: number;
}

/** Answers the questions about one subject, without recording them. */
export interface Respondent {
  answer(field: string): unknown;
}

/** All that a render depended on, and all that it asked for besides its text. */
export interface Trace {
  /** Question ids, in the order of their first reading. */
  readonly reads: number[];
  readonly warnings: Diagnostic[];
  readonly images: ImageRequest[];
}

export interface Traced<T> {
  readonly value: T;
  readonly trace: Trace;
}

/** Every question asked so far, and the trace of the render in progress. */
export class ReadLog {
  readonly questions: Question[] = [];
  private readonly subjects = new Map<string, Subject>();
  private trace: Trace | undefined;
  private observer: ((subject: Subject, field: string) => void) | undefined;
  private traceNumber = 0;
  private traceCount = 0;

  subject(kind: SubjectKind, name: string): Subject {
    return this.subjectByKey(`${kind}:${name}`);
  }

  subjectByKey(key: string): Subject {
    let subject = this.subjects.get(key);
    if (subject === undefined) this.subjects.set(key, (subject = { key, questions: new Map() }));
    return subject;
  }

  add(subject: Subject, field: string, answer: number): Question {
    const question = { id: this.questions.length, subject, field, answer, seenIn: 0 };
    this.questions.push(question);
    subject.questions.set(field, question);
    return question;
  }

  get isRecording(): boolean {
    return this.trace !== undefined || this.observer !== undefined;
  }

  read(subject: Subject, field: string): void {
    if (this.trace === undefined) this.observer?.(subject, field);
    else this.note(subject.questions.get(field) ?? this.add(subject, field, Number.NaN));
  }

  warn(warning: Diagnostic): void {
    this.trace?.warnings.push(warning);
  }

  requestImage(request: ImageRequest): void {
    this.trace?.images.push(request);
  }

  /** Runs `work` with a trace of its own, of which the render in progress sees nothing unless it is replayed. */
  capture<T>(work: () => T): Traced<T> {
    const { trace: outer, traceNumber: outerNumber } = this;
    const trace: Trace = { reads: [], warnings: [], images: [] };
    this.trace = trace;
    this.traceNumber = ++this.traceCount;
    try {
      return { value: work(), trace };
    } finally {
      this.trace = outer;
      this.traceNumber = outerNumber;
    }
  }

  /** Runs `work`, which every build does again: its reads are shown to `observer` and not kept. */
  observe(observer: (subject: Subject, field: string) => void, work: () => void): void {
    this.observer = observer;
    try {
      work();
    } finally {
      this.observer = undefined;
    }
  }

  /** Uses a result that was worked out earlier: the render in progress takes on its trace. */
  replay<T>({ value, trace }: Traced<T>): T {
    for (const id of trace.reads) this.note(this.questions[id]);
    for (const warning of trace.warnings) this.warn(warning);
    for (const request of trace.images) this.requestImage(request);
    return value;
  }

  private note(question: Question | undefined): void {
    if (question === undefined) return;
    if (this.trace === undefined) return this.observer?.(question.subject, question.field);
    if (question.seenIn === this.traceNumber) return;
    question.seenIn = this.traceNumber;
    this.trace.reads.push(question.id);
  }
}

export function splitSubjectKey(key: string): [kind: SubjectKind, name: string] {
  const colon = key.indexOf(":");
  return [key.slice(0, colon) as SubjectKind, key.slice(colon + 1)];
}
