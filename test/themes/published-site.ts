import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";
import { onTestFinished } from "vitest";
import { themedSite } from "./themed-site.js";

export const PHONE = { viewport: { width: 375, height: 700 } };
export const DESKTOP = { viewport: { width: 1280, height: 800 } };

/** Builds a site, and serves it as a static host would. Gives the URL of its home page. */
export async function publish(files, settings = {}) {
  const site = themedSite(files, settings);
  await site.build();
  const serveFile = sirv(site.path("public"));
  const server = createServer((request, response) => {
    if (!request.url?.startsWith("/notes/")) return void response.writeHead(404).end();
    request.url = request.url.slice("/notes".length);
    serveFile(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as any).port}/notes/`;
}
