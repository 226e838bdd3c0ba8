import { once } from "node:events";
import { request } from "node:http";
import { createServer } from "node:net";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { serve } from "../../src/index.js";
import { SiteFolder } from "../support/site-folder.js";

export const PATIENCE = { timeout: 30_000, interval: 10 };

export const eventually = (probe) => expect.poll(probe, PATIENCE);

/** Unlike `fetch`, this sends the path and the headers exactly as they are given. */
export async function get(url, path, headers = {}, method = "GET") {
  const { hostname, port } = new URL(url);
  const [response] = await once(request({ hostname, port, path, headers, method, agent: false }).end(), "response");
  const bytes = await buffer(response);
  const text = bytes.toString().replace(/<script src="[^"]*__ssg[^>]*><\/script>/, "");
  return { status: response.statusCode, headers: response.headers, bytes, text };
}

/** Serves a site until the test ends. */
export async function served(files, options = {}) {
  const site = files instanceof SiteFolder ? files : new SiteFolder(files);
  const reports: any[] = [];
  const server = await serve(site.dir, { port: 0, onBuild: (report) => reports.push(report), ...options });
  onTestFinished(() => server.close());
  // The look that follows the watcher's start would catch an edit made now, and so hide a fault in the watcher.
  await sleep(150);
  return {
    site,
    server,
    reports,
    url: server.url,
    get: (path, headers = {}, method = "GET") => get(server.url, path, headers, method),
    textAt: (path) => eventually(async () => (await get(server.url, path)).text),
    statusAt: (path) => eventually(async () => (await get(server.url, path)).status),
  };
}

/** Holds a port until the test ends. If something else has it already, that does as well. */
export async function occupyPort(port = 0) {
  const holder = createServer().listen(port, "127.0.0.1");
  onTestFinished(() => void holder.close());
  return once(holder, "listening").then(
    () => (holder.address() as { port: number }).port,
    () => port,
  );
}
