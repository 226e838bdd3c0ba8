/* Sass cannot be stopped from within, so it runs in a thread that can be ended. The caller waits, as templates do. */
import type { SourceMapPayload } from "node:module";
import { MessageChannel, type MessagePort, Worker, receiveMessageOnPort } from "node:worker_threads";
import type { SourceSpan, Syntax } from "sass";

export interface SassJob {
  readonly url: string;
  readonly wantsSourceMap: boolean;
}

/** Lines and columns count from 0. */
export interface SassPlace {
  readonly url: string | undefined;
  readonly line: number;
  readonly column: number;
}

/** What the thread may ask of the caller during a job. */
export interface SassHost {
  canonicalize(reference: string): string | null;
  load(url: string): { contents: string; syntax: Syntax };
  warn(message: string, place: SassPlace | undefined): void;
  debug(message: string, place: SassPlace | undefined): void;
}

export type SassResult =
  | { readonly css: string; readonly sourceMap: SourceMapPayload | undefined }
  | { readonly fault: string; readonly place: SassPlace | undefined };

type Message = { readonly ask: keyof SassHost; readonly args: unknown[] } | { readonly result: SassResult };

interface ThreadData {
  readonly sassFile: string;
  readonly port: MessagePort;
  /** How many messages the thread has sent, and how many answers the caller. */
  readonly counts: Int32Array;
}

/** For starting the thread and loading Sass, which the stylesheet is not to blame for. */
const START_SECONDS = 60;
const LOOK_MILLISECONDS = 100;

/** Like Node's own cache of modules, it belongs to the process: loading Sass takes longer than most stylesheets do. */
const idleThreads = new Map<string, ThreadData & { readonly worker: Worker }>();

/** Undefined if Sass was stopped after `seconds`. */
export function runSass(sassFile: string, job: SassJob, host: SassHost, seconds: number): SassResult | undefined {
  const thread = idleThreads.get(sassFile) ?? startThread(sassFile);
  const { port, counts } = thread;
  idleThreads.delete(sassFile);
  port.postMessage(job);
  let isOverdue = timer(START_SECONDS);
  let hasBegun = false;
  try {
    for (;;) {
      const sent = Atomics.load(counts, 0);
      const message = receiveMessageOnPort(port)?.message as Message | undefined;
      if (message !== undefined && "result" in message) {
        idleThreads.set(sassFile, thread);
        return message.result;
      }
      if (isOverdue()) return undefined;
      if (message === undefined) {
        Atomics.wait(counts, 0, sent, LOOK_MILLISECONDS);
        continue;
      }
      if (!hasBegun) isOverdue = timer(seconds);
      hasBegun = true;
      port.postMessage(Reflect.apply(host[message.ask], host, message.args));
      Atomics.add(counts, 1, 1);
      Atomics.notify(counts, 1);
    }
  } finally {
    if (!idleThreads.has(sassFile)) void thread.worker.terminate();
  }
}

/** A large stylesheet takes seconds, and many more on a busy machine: that gets up to four times as long. */
function timer(seconds: number): () => boolean {
  const [start, startUsage] = [performance.now(), process.cpuUsage()];
  return () => {
    const passed = (performance.now() - start) / 1000;
    return passed > seconds && (process.cpuUsage(startUsage).user / 1e6 > seconds / 2 || passed > seconds * 4);
  };
}

function startThread(sassFile: string): ThreadData & { readonly worker: Worker } {
  const { port1: port, port2 } = new MessageChannel();
  const counts = new Int32Array(new SharedArrayBuffer(8));
  const workerData: ThreadData = { sassFile, port: port2, counts };
  const worker = new Worker(`(${serveJobs.toString()})()`, { eval: true, workerData, transferList: [port2] });
  // A thread that runs out of memory shows as one that takes too long.
  worker.on("error", () => {}).unref();
  return { sassFile, port, counts, worker };
}

/** The thread's program. It is sent as text, so it can use nothing else of this file. */
function serveJobs(): void {
  const threads = process.getBuiltinModule("node:worker_threads");
  const { sassFile, port, counts } = threads.workerData as ThreadData;
  const send = (message: Message): void => {
    port.postMessage(message);
    Atomics.add(counts, 0, 1);
    Atomics.notify(counts, 0);
  };
  const ask = <Name extends keyof SassHost>(
    name: Name,
    ...args: Parameters<SassHost[Name]>
  ): ReturnType<SassHost[Name]> => {
    const answered = Atomics.load(counts, 1);
    send({ ask: name, args });
    while (Atomics.load(counts, 1) === answered) Atomics.wait(counts, 1, answered);
    return threads.receiveMessageOnPort(port)?.message as ReturnType<SassHost[Name]>;
  };
  const placeOf = (span: SourceSpan | undefined): SassPlace | undefined =>
    span && { url: span.url?.href, line: span.start.line, column: span.start.column };
  const importer = {
    canonicalize(reference: string): URL | null {
      const url = ask("canonicalize", reference);
      return url === null ? null : new URL(url);
    },
    load: (url: URL) => ({ ...ask("load", url.href), sourceMapUrl: url }),
  };
  port.on("message", ({ url, wantsSourceMap }: SassJob) => {
    try {
      // The entry for `import` is a wrapper that `require` cannot always load, so go by the package's own name from there.
      const sass = process.getBuiltinModule("node:module").createRequire(sassFile)("sass") as typeof import("sass");
      const { contents, syntax } = ask("load", url);
      const { css, sourceMap } = sass.compileString(contents, {
        url: new URL(url),
        importer,
        importers: [importer],
        syntax,
        sourceMap: wantsSourceMap,
        logger: {
          warn: (message, { deprecation, span }) => (deprecation ? undefined : ask("warn", message, placeOf(span))),
          debug: (message, { span }) => ask("debug", message, placeOf(span)),
        },
      });
      send({ result: { css, sourceMap: sourceMap as SourceMapPayload | undefined } });
    } catch (error) {
      const { sassMessage, message, span } = error as Partial<import("sass").Exception>;
      send({ result: { fault: sassMessage ?? message ?? String(error), place: placeOf(span) } });
    }
  });
}
