import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { type WebSocket, WebSocketServer } from "ws";
import { BUNDLE_FOLDER } from "../outputs/bundle/bundling.js";
import { SEARCH_FOLDER } from "../outputs/search-index.js";
import { outputPathOf } from "../site/routes.js";
import { runClient } from "./browser/client.js";
import type { ServerMessage, Stamp, TabState } from "./browser/messages.js";
import { createOverlay } from "./browser/overlay.js";
import { swapStylesheets } from "./browser/stylesheets.js";
import { answerFor, routeOf } from "./http/routing.js";
import { type PageStyles, stylesOf } from "./page-styles.js";
import type { Preview } from "./preview.js";

export const CLIENT_PATH = "/__ssg/client.js";
export const SOCKET_PATH = "/__ssg/socket";
export const CLIENT_SCRIPT = `"use strict";
(${String(runClient)})("${SOCKET_PATH}", ${String(createOverlay)}, ${String(swapStylesheets)});
`;

const LARGEST_MESSAGE = 16 * 2 ** 20;
const HASHED_NAME = /-[A-Z\d]{8}\.\w+$/;
const END_OF_BODY = /<\/body\s*>\s*(?:<\/html\s*>\s*)?$|$/i;

/**
 * Tells each tab what to do after a build. The tab says what it is showing and since which build, so one that connects
 * late, or again, misses nothing.
 */
export class LiveReload {
  private readonly id = randomUUID();
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });

  constructor(private readonly preview: Preview) {}

  /** The page with our script in it. `host` must have been admitted. */
  withClient(page: Buffer, host: string): Buffer {
    // This keeps the bytes of any encoding that has ASCII in it, which leaves out UTF-16.
    const html = page.toString("latin1");
    if (/^(?:\xff\xfe|\xfe\xff)/.test(html)) return page;
    const stamp = this.stampOf(stylesOf(page));
    // With the host named, a <base> cannot send the browser elsewhere for it.
    const script = `<script src="//${host}${CLIENT_PATH}" data-stamp='${JSON.stringify(stamp)}'></script>`;
    const end = html.search(END_OF_BODY);
    return Buffer.concat([page.subarray(0, end), Buffer.from(script), page.subarray(end)]);
  }

  accept(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    this.sockets.handleUpgrade(request, connection, head, (socket) => {
      socket.on("error", () => socket.terminate());
      // What is not a tab's state ends the connection, and nothing else.
      socket.on("message", (data: Buffer) => void this.answer(socket, data).catch(() => socket.terminate()));
      send(socket, { kind: "built", errors: this.preview.errors });
    });
  }

  /** Has every tab check whether it is up to date. */
  announce(): void {
    for (const socket of this.sockets.clients) send(socket, { kind: "built", errors: this.preview.errors });
  }

  close(): void {
    this.sockets.close();
    for (const socket of this.sockets.clients) socket.terminate();
  }

  private async answer(socket: WebSocket, data: Buffer): Promise<void> {
    const tab = JSON.parse(data.toString()) as TabState;
    await this.preview.caughtUp();
    if (socket.readyState === socket.OPEN) send(socket, this.verdictOn(tab));
  }

  private verdictOn(tab: TabState): ServerMessage {
    const { preview } = this;
    const answer = answerFor(preview, tab.path);
    const page = answer.kind === "page" ? stylesOf(answer.html) : undefined;
    if (tab.server !== this.id || page?.digest !== tab.page) return { kind: "reload" };
    const changed = tab.resources.filter((path) => {
      const route = routeOf(path, preview.basePath);
      return route !== undefined && outputsBehind(route).some((output) => preview.hasChangedSince(tab.build, output));
    });
    const renamed = page.bundles
      .map(({ name, integrity }, index) => ({ from: tab.bundles[index] ?? "", to: name, integrity }))
      .filter(({ from, to }) => from !== to);
    return { kind: "checked", stamp: this.stampOf(page), changed, renamed };
  }

  private stampOf({ digest, bundles }: PageStyles): Stamp {
    return { server: this.id, build: this.preview.builds, page: digest, bundles: bundles.map(({ name }) => name) };
  }
}

function outputsBehind(route: string): string[] {
  // Pagefind loads its index in a worker, where the tab cannot see it.
  if (route === `${SEARCH_FOLDER}pagefind.js`) return [route, `${SEARCH_FOLDER}pagefind-entry.json`];
  // A bundle's files never change under their names: the page links others.
  return route.startsWith(`${BUNDLE_FOLDER}/`) && HASHED_NAME.test(route) ? [] : [outputPathOf(route)];
}

function send(socket: WebSocket, message: ServerMessage): void {
  socket.send(JSON.stringify(message));
}
