import type { BuildReport } from "../../pipeline/report.js";
import type { ServeOptions } from "../../serve/options.js";
import { type Command, notEmpty, wholeNumber, withSiteOptions } from "../command.js";
import { counted, formatDuration } from "../format.js";
import type { Terminal } from "../terminal.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long a running build, or something that a plugin left open, may put off the exit. */
const GRACE_MILLISECONDS = 1000;
const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

interface ServeFlags extends Pick<ServeOptions, "port" | "host" | "drafts" | "future"> {
  readonly open?: boolean;
}

export const serveCommand: Command = {
  name: "serve",
  declare: (command) =>
    withSiteOptions(command.description("preview the site, and reload the browser on every change"))
      .option("-p, --port <number>", "0 picks a free one (default: 4000, or the next free one)", wholeNumber(0, 65_535))
      .option("--host <address>", "the address to listen on (default: 127.0.0.1)", notEmpty)
      .option("--open", "open the site in a browser"),
  run,
};

/** Serves until it is told to stop. */
async function run(terminal: Terminal, dir: string, flags: ServeFlags): Promise<boolean> {
  const { PreviewServer } = await import("../../serve/server.js");
  const { open = false, ...options } = flags;
  let last: BuildReport | undefined;
  let url: string | undefined;
  const server = new PreviewServer(dir, {
    ...options,
    // Later work, such as indexing, goes on in the background, with no line to follow its bar.
    onProgress: (progress) => last === undefined && terminal.progress(progress),
    onBuild(report, milliseconds) {
      logBuild(report, last, milliseconds, terminal);
      last = report;
      if (url === server.url) return;
      url = server.url;
      terminal.print(`Serving at ${terminal.paint("cyan", url)} ${terminal.paint("dim", "(Ctrl-C to stop)")}`);
    },
  });
  const stopped = stopSignal();
  const started = server.start().then(() => true);
  if ((await Promise.race([started, stopped])) === true && open) await openInBrowser(server.url, terminal);
  await stopped;
  terminal.clearProgress();
  const deadline = setTimeout(() => {
    server.abandon();
    process.exit();
  }, GRACE_MILLISECONDS);
  await server.close();
  deadline.unref();
  return true;
}

/** Only the first signal is caught, so a second ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

function logBuild(report: BuildReport, last: BuildReport | undefined, milliseconds: number, terminal: Terminal): void {
  const { errors, counts, written, removed } = report;
  const known = new Set(last?.warnings.map((warning) => JSON.stringify(warning)));
  terminal.diagnostics({ errors, warnings: report.warnings.filter((warning) => !known.has(JSON.stringify(warning))) });
  if (errors.length > 0) {
    return terminal.complain(`The build failed with ${counted(errors.length, "error")}. Waiting for changes.`);
  }
  const time = `in ${formatDuration(milliseconds)}`;
  if (last !== undefined) {
    const work = `${written.length} written${removed.length > 0 ? `, ${removed.length} removed` : ""}`;
    return terminal.print(`${terminal.paint("green", "Rebuilt")} ${time} (${work})`);
  }
  const parts = [`${counted(counts.pages, "page")} ${time}`];
  if (counts.drafts > 0) parts.push(`--drafts would add ${counted(counts.drafts, "draft")}`);
  if (counts.future > 0) parts.push(`--future would add ${counted(counts.future, "future page")}`);
  terminal.print(`${terminal.paint("green", "Built")} ${parts.join("; ")}`);
}

async function openInBrowser(url: string, terminal: Terminal): Promise<void> {
  const { spawn } = await import("node:child_process");
  const [program = "xdg-open", ...args] = OPENERS[process.platform] ?? [];
  spawn(program, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => terminal.complain(`Cannot open a browser, as ${program} did not start. Go to ${url}`))
    .unref();
}
