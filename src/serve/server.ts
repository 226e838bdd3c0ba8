import { type IncomingMessage, ServerResponse, createServer } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { isDeepStrictEqual } from "node:util";
import type { BuildReport } from "../pipeline/report.js";
import { Handler } from "./http/handler.js";
import { Hosts } from "./http/hosts.js";
import { listen } from "./http/listen.js";
import { LiveReload, SOCKET_PATH } from "./live-reload.js";
import type { ServeOptions } from "./options.js";
import { Preview } from "./preview.js";

const DEFAULT_HOST = "127.0.0.1";

/** A preview, and the HTTP server and live reload that show it. */
export class PreviewServer {
  private readonly http = createServer();
  private readonly address: string;
  private readonly hosts: Hosts;
  private readonly preview: Preview;
  private readonly liveReload: LiveReload;
  /** The connections that `http` no longer knows of. */
  private readonly declined = new Set<Socket>();
  private port = 0;
  private last: Pick<BuildReport, "errors" | "warnings"> | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    dir: string,
    private readonly options: ServeOptions,
  ) {
    const { host, drafts, future, onProgress } = options;
    // To Node, an empty host means every address.
    this.address = host?.replace(/^\[(.*)\]$/, "$1") || DEFAULT_HOST;
    this.hosts = new Hosts(this.address);
    this.preview = new Preview(dir, { drafts, future, onProgress }, (...build) => this.takeBuild(...build));
    this.liveReload = new LiveReload(this.preview);
    const handler = new Handler(this.preview, this.hosts, this.liveReload);
    this.http.on("request", (request, response) => handler.handle(request, response));
    this.http.on("upgrade", (request, connection, head) => this.upgrade(request, connection, head));
  }

  get url(): string {
    return `http://${this.hosts.local}:${this.port}${this.preview.basePath}`;
  }

  /** Listens, and runs the first build. */
  async start(): Promise<void> {
    try {
      this.port = await listen(this.http, this.address, this.options.port);
      await this.preview.start();
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  close(): Promise<void> {
    return (this.closing ??= this.stop());
  }

  /** For a process that is about to exit, and cannot wait for `close`. */
  abandon(): void {
    this.preview.abandon();
  }

  private async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.http.close(resolve));
    this.http.closeAllConnections();
    for (const connection of this.declined) connection.destroy();
    this.liveReload.close();
    await Promise.all([closed, this.preview.close()]);
  }

  private upgrade(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    connection.on("error", () => connection.destroy());
    if (request.headers.upgrade?.toLowerCase() !== "websocket")
      return this.declineUpgrade(request, connection as Socket);
    const isAdmitted = this.hosts.admitsSocket(request);
    if (isAdmitted && request.url === SOCKET_PATH) return this.liveReload.accept(request, connection, head);
    const status = isAdmitted ? "404 Not Found" : "403 Forbidden";
    connection.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => connection.destroy());
  }

  /** An upgrade, such as to h2c, is only an offer. Node has let go of the connection, so it ends with this answer. */
  private declineUpgrade(request: IncomingMessage, connection: Socket): void {
    const response = new ServerResponse(request);
    response.shouldKeepAlive = false;
    response.assignSocket(connection);
    connection.on("drain", () => response.emit("drain"));
    response.on("finish", () => connection.destroySoon());
    this.declined.add(connection.on("close", () => this.declined.delete(connection)));
    this.http.emit("request", request, response);
  }

  private takeBuild(report: BuildReport, milliseconds: number): void {
    const { written, removed, errors, warnings } = report;
    if (written.length + removed.length === 0 && isDeepStrictEqual({ errors, warnings }, this.last)) return;
    this.last = { errors, warnings };
    this.liveReload.announce();
    this.options.onBuild?.(report, milliseconds);
  }
}
