import type { Diagnostic } from "../sources/diagnostic.js";
import { Questions, type Subject, type SubjectKind } from "./questions.js";

/** A further file that a render asked for, to be made once the renders are done. It must survive JSON. */
export interface FileRequest {
  /** Who is to make it. */
  readonly kind: string;
  /** Within the output folder. */
  readonly path: string;
}

/** All that a render depended on, and all that it asked for besides its text. */
export interface Trace {
  /** Question ids, in the order of their first reading. */
  readonly reads: number[];
  readonly warnings: Diagnostic[];
  readonly requests: FileRequest[];
}

export interface Traced<T> {
  readonly value: T;
  readonly trace: Trace;
}

/** Every question asked so far, and the trace of the render in progress. */
export class ReadLog {
  readonly questions = new Questions();
  /** By question id: the last trace that took it in. */
  private seenIn = new Int32Array(0);
  private trace: Trace | undefined;
  private observer: ((subject: Subject, field: string) => void) | undefined;
  private traceNumber = 0;
  private traceCount = 0;

  subject(kind: SubjectKind, name: string): Subject {
    return this.questions.subject(kind, name);
  }

  get isRecording(): boolean {
    return this.trace !== undefined || this.observer !== undefined;
  }

  read(subject: Subject, field: string): void {
    if (this.trace === undefined) this.observer?.(subject, field);
    else this.note(this.trace, this.questions.idOf(subject, field));
  }

  warn(warning: Diagnostic): void {
    this.trace?.warnings.push(warning);
  }

  request(request: FileRequest): void {
    this.trace?.requests.push(request);
  }

  /** Runs `work` with a trace of its own, of which the render in progress sees nothing unless it is replayed. */
  capture<T>(work: () => T): Traced<T> {
    const { trace: outer, traceNumber: outerNumber } = this;
    const trace: Trace = { reads: [], warnings: [], requests: [] };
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
  observe<T>(observer: (subject: Subject, field: string) => void, work: () => T): T {
    this.observer = observer;
    try {
      return work();
    } finally {
      this.observer = undefined;
    }
  }

  /** Uses a result that was worked out earlier: the render in progress takes on its trace. */
  replay<T>({ value, trace }: Traced<T>): T {
    for (const id of trace.reads) {
      if (this.trace === undefined) this.observer?.(this.questions.subjectOf(id), this.questions.fieldOf(id));
      else this.note(this.trace, id);
    }
    for (const warning of trace.warnings) this.warn(warning);
    for (const request of trace.requests) this.request(request);
    return value;
  }

  private note(trace: Trace, id: number): void {
    if (id >= this.seenIn.length) {
      const longer = new Int32Array(2 * id + 64);
      longer.set(this.seenIn);
      this.seenIn = longer;
    }
    if (this.seenIn[id] === this.traceNumber) return;
    this.seenIn[id] = this.traceNumber;
    trace.reads.push(id);
  }
}
