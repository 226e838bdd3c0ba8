import { isUtf8 } from "node:buffer";
import type { IncomingMessage, ServerResponse } from "node:http";
import { messageOf } from "../../sources/diagnostic.js";
import { CLIENT_PATH, CLIENT_SCRIPT, type LiveReload } from "../live-reload.js";
import type { Preview } from "../preview.js";
import { sendFile } from "./file-sender.js";
import type { Hosts } from "./hosts.js";
import { answerFor } from "./routing.js";

const PLAIN_TEXT = "text/plain; charset=utf-8";

/** Answers the HTTP requests for a preview. */
export class Handler {
  constructor(
    private readonly preview: Preview,
    private readonly hosts: Hosts,
    private readonly liveReload: LiveReload,
  ) {}

  handle(request: IncomingMessage, response: ServerResponse): void {
    response.setHeader("Cache-Control", "no-store");
    this.respond(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else send(response, 500, PLAIN_TEXT, `${messageOf(error)}\n`);
    });
  }

  private async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, url = "/", headers } = request;
    if (!this.hosts.admitsRequest(request)) {
      return send(response, 403, PLAIN_TEXT, "This server does not answer to that host name. See --host.\n");
    }
    if (method !== "GET" && method !== "HEAD") {
      return send(response.setHeader("Allow", "GET, HEAD"), 405, PLAIN_TEXT, "Only GET and HEAD are allowed.\n");
    }
    if (url === CLIENT_PATH) return send(response, 200, "text/javascript; charset=utf-8", CLIENT_SCRIPT);

    await this.preview.caughtUp();
    if (request.socket.destroyed) return;
    const answer = answerFor(this.preview, url);
    if (answer.kind === "file") return sendFile(this.preview.folder, answer, request, response);
    if (answer.kind === "redirect") {
      return send(response.setHeader("Location", answer.location), answer.status, PLAIN_TEXT, "");
    }
    // A script that fetches some HTML expects it as it was built.
    const isFetched = headers["sec-fetch-dest"] === "empty" && headers["sec-fetch-mode"] !== "navigate";
    const html = isFetched ? answer.html : this.liveReload.withClient(answer.html, headers.host ?? "");
    send(response, answer.status, isUtf8(html) ? "text/html; charset=utf-8" : "text/html", html);
  }
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { "Content-Type": type, "Content-Length": Buffer.byteLength(body) }).end(body);
}
