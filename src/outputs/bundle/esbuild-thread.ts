// Templates cannot wait, and esbuild calls plugins only from its asynchronous API. So a thread runs it and passes each
// call on to this one, which blocks until the build ends.
import { MessageChannel, type MessagePort, Worker, receiveMessageOnPort } from "node:worker_threads";
import type { BuildOptions, Message, Metafile, OnLoadResult, OnResolveArgs, OnResolveResult } from "esbuild";
import { SiteError } from "../../sources/diagnostic.js";

const LONGEST_SILENCE_SECONDS = 300;

export interface Hooks {
  /** Undefined leaves the import to esbuild. */
  resolve(request: OnResolveArgs): OnResolveResult | undefined;
  load(file: string): OnLoadResult;
}

export interface Outcome {
  readonly errors: readonly Pick<Message, "text" | "location">[];
  readonly warnings?: readonly Message[];
  readonly metafile?: Metafile;
  readonly files?: readonly { path: string; contents: Uint8Array }[];
}

type Call =
  | { readonly kind: "resolve"; readonly request: OnResolveArgs }
  | { readonly kind: "load"; readonly file: string }
  | { readonly kind: "end"; readonly outcome: Outcome };

interface ThreadData {
  readonly module: string;
  readonly options: BuildOptions;
  readonly port: MessagePort;
  /** How many calls the thread has posted. */
  readonly posted: Int32Array;
}

/** @param module The file of the esbuild package. */
export function runEsbuild(module: string, options: BuildOptions, hooks: Hooks): Outcome {
  const { port1: port, port2 } = new MessageChannel();
  const posted = new Int32Array(new SharedArrayBuffer(4));
  const workerData: ThreadData = { module, options, port: port2, posted };
  const source = `(${String(relay)})(require, require("node:worker_threads").workerData)`;
  new Worker(source, { eval: true, execArgv: [], workerData, transferList: [port2] }).unref();
  try {
    for (let taken = 0; ; taken++) {
      if (Atomics.wait(posted, 0, taken, LONGEST_SILENCE_SECONDS * 1000) === "timed-out") {
        throw new SiteError({ message: `esbuild gave no answer in ${LONGEST_SILENCE_SECONDS} seconds` });
      }
      // A wake-up can come late, for a call that has been taken already.
      const call = receiveMessageOnPort(port)?.message as Call | undefined;
      if (call === undefined) taken--;
      else if (call.kind === "end") return call.outcome;
      else port.postMessage(call.kind === "load" ? hooks.load(call.file) : hooks.resolve(call.request));
    }
  } finally {
    port.close();
  }
}

/** Runs in the thread, from its own source text, so it uses nothing outside itself. */
async function relay(load: NodeJS.Require, { module, options, port, posted }: ThreadData): Promise<void> {
  const waiting: ((answer: never) => void)[] = [];
  const post = (call: Call): void => {
    port.postMessage(call);
    Atomics.add(posted, 0, 1);
    Atomics.notify(posted, 0);
  };
  const ask = (call: Call): Promise<never> => new Promise((resolve) => (waiting.push(resolve), post(call)));
  port.on("message", (answer) => waiting.shift()?.(answer as never));
  try {
    const esbuild = load(module) as typeof import("esbuild");
    // The thread outlives esbuild's process by a moment, or that would stay as a zombie while a server runs.
    port.on("close", () => void esbuild.stop().then(() => setTimeout(() => {}, 1000)));
    const setup = (build: import("esbuild").PluginBuild): void => {
      build.onResolve({ filter: /^/ }, (request) => ask({ kind: "resolve", request }));
      build.onLoad({ filter: /^/, namespace: "file" }, ({ path }) => ask({ kind: "load", file: path }));
    };
    const plugins = [{ name: "ssg", setup }];
    const { warnings, metafile, outputFiles } = await esbuild.build({
      ...options,
      plugins,
      write: false,
      metafile: true,
    });
    const files = outputFiles.map(({ path, contents }) => ({ path, contents }));
    post({ kind: "end", outcome: { errors: [], warnings, metafile, files } });
  } catch (error) {
    const { errors = [{ text: String(error), location: null }] } = error as Partial<Outcome>;
    post({ kind: "end", outcome: { errors } });
  }
}
