import { type MessagePort, workerData } from "node:worker_threads";
import type { MarkdownIt } from "markdown-it";
import { createMarkdown } from "../../markdown/converter.js";
import { type JobMessage, JobRunner, type JobSetup, takeClaim } from "./jobs.js";

export interface WorkerData {
  readonly setup: JobSetup;
  readonly thread: number;
  /** The first message on it says that the worker is ready; each later one answers a job, in order, with null if
   * the main thread took it. */
  readonly port: MessagePort;
}

async function markdownFor(setup: JobSetup): Promise<MarkdownIt> {
  if (setup.plugins === undefined) return createMarkdown(setup.markdown);
  const { Engines } = await import("../../templating/engines.js");
  const { runPlugins } = await import("../../templating/plugins/run-plugins.js");
  const engines = new Engines(setup, undefined);
  await runPlugins(setup.plugins, engines);
  return engines.markdown();
}

const { setup, thread, port } = workerData as WorkerData;
const markdown = await markdownFor(setup);
const runner = new JobRunner(setup, thread, () => markdown);
port.on("message", ({ kind, items, claim }: JobMessage) =>
  port.postMessage(takeClaim(claim) ? runner.run(kind, items) : null),
);
port.postMessage(null);
