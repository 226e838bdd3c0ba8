import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { createServer } from "node:net";
import { text as readText } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { ENVIRONMENT } from "./timing.mjs";

const HOST = "127.0.0.1";
const POLL_MS = 4;
const START_POLL_MS = 200;
/** Long enough for a server to finish whatever follows its start or a rebuild. */
const SETTLE_MS = 1500;
const GIVE_UP_MS = 300_000;

/** A tool's development server, running on a site. */
export class Server {
  errors = "";

  constructor(site) {
    this.site = site;
  }

  async start() {
    this.port = await freePort();
    const [program, ...options] = this.site.tool.serve(HOST, String(this.port));
    this.child = spawn(program, options, {
      cwd: this.site.folder,
      env: ENVIRONMENT,
      stdio: ["ignore", "ignore", "pipe"],
    });
    this.child.stderr.on("data", (chunk) => (this.errors += chunk));
    const [{ url, title }] = this.site.blog.posts;
    await this.untilServed(url, title, START_POLL_MS);
  }

  /** Times from saving a post until a request for its page gets the new text. */
  async timeEdit({ url, text, save }) {
    // The author has the page open, which tells Hugo to render it again.
    await this.fetch(url);
    await sleep(SETTLE_MS);
    const start = performance.now();
    save();
    await this.untilServed(url, text, POLL_MS);
    return { seconds: (performance.now() - start) / 1000 };
  }

  async stop() {
    if (this.child?.kill()) await once(this.child, "exit");
  }

  async untilServed(url, text, pollMs) {
    const deadline = performance.now() + GIVE_UP_MS;
    while (!(await this.fetch(url)).includes(text)) {
      const hasEnded = (this.child.exitCode ?? this.child.signalCode) !== null;
      if (hasEnded || performance.now() > deadline) {
        throw new Error(`${this.site.tool.name} never served "${text}" at ${url}\n${this.errors}`);
      }
      await sleep(pollMs);
    }
  }

  /** The page, or nothing while the server is not listening. */
  async fetch(path) {
    try {
      const request = get({ host: HOST, port: this.port, path, signal: AbortSignal.timeout(GIVE_UP_MS) });
      const [response] = await once(request, "response");
      return await readText(response);
    } catch {
      return "";
    }
  }
}

async function freePort() {
  const probe = createServer().listen(0, HOST);
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}
