import type { MessagePort } from "node:worker_threads";
import type { MarkdownIt } from "markdown-it";
import { createMarkdown } from "../../markdown/converter.js";
import { loadFlavour } from "../../markdown/flavour.js";
import { type JobMessage, JobRunner, type JobSettings, takeClaim } from "./jobs.js";

export interface WorkerData {
  readonly settings: JobSettings;
  readonly thread: number;
  /** The first message on it says that the worker is ready; each later one answers a job, in order, with null if
   * the main thread took it. */
  readonly port: MessagePort;
}

async function markdownFor(settings: JobSettings): Promise<MarkdownIt> {
  if (settings.plugins === undefined) return createMarkdown(settings.markdown, await loadFlavour(settings.markdown));
  const { startEngines } = await import("../start-engines.js");
  return (await startEngines(settings, settings.plugins, undefined)).engines.markdown();
}

/** Does the jobs that a worker is sent. */
export async function serveJobs({ settings, thread, port }: WorkerData): Promise<void> {
  const markdown = await markdownFor(settings);
  const runner = new JobRunner(settings, thread, () => markdown);
  port.on("message", ({ kind, items, claim }: JobMessage) =>
    port.postMessage(takeClaim(claim) ? runner.run(kind, items) : null),
  );
  port.postMessage(null);
}
