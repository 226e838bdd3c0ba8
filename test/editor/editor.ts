import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import * as protocol from "vscode-languageserver/node";
import { LanguageServer } from "../../src/editor/language-server.js";
import type { SiteFolder } from "../support/site-folder.js";

/** Where the cursor is, in the texts that the tests type. */
const CURSOR = "‸";

/** An editor that talks to a server through a pair of streams. */
export class Editor {
  private readonly connection: protocol.MessageConnection;
  private readonly diagnostics = new Map<string, protocol.Diagnostic[]>();
  private readonly versions = new Map<string, number>();

  constructor(
    readonly site: SiteFolder,
    input: NodeJS.ReadableStream,
    output: NodeJS.WritableStream,
  ) {
    this.connection = protocol.createMessageConnection(input, output);
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      this.diagnostics.set(uri, diagnostics);
    });
    this.connection.listen();
  }

  /** With a server in this process. */
  static async start(site: SiteFolder, dir?: string) {
    const [up, down] = [new PassThrough(), new PassThrough()];
    const connection = protocol.createConnection(
      new protocol.StreamMessageReader(up),
      new protocol.StreamMessageWriter(down),
    );
    new LanguageServer(connection, dir).listen();
    const editor = new Editor(site, down, up);
    await editor.initialize();
    onTestFinished(() => editor.shutDown());
    return editor;
  }

  async initialize() {
    await this.connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  }

  async shutDown() {
    await this.connection.sendRequest("shutdown");
  }

  exit() {
    return this.connection.sendNotification("exit");
  }

  uriOf(name) {
    return pathToFileURL(this.site.path(name)).href;
  }

  /** Opens the file or replaces its text, and saves nothing. */
  async type(name, text) {
    const uri = this.uriOf(name);
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    const change = { textDocument: { uri, version }, contentChanges: [{ text }] };
    const opening = { textDocument: { uri, version, languageId: "jinja", text } };
    await this.connection.sendNotification(
      `textDocument/${version > 1 ? "didChange" : "didOpen"}`,
      version > 1 ? change : opening,
    );
  }

  async close(name) {
    this.versions.delete(this.uriOf(name));
    await this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uriOf(name) } });
  }

  async ask(what, name, text): Promise<any> {
    await this.type(name, text.replace(CURSOR, ""));
    const lines = text.slice(0, text.indexOf(CURSOR)).split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    return this.connection.sendRequest(`textDocument/${what}`, { textDocument: { uri: this.uriOf(name) }, position });
  }

  async offers(text, name = "templates/page.html") {
    return (await this.ask("completion", name, text)).map(({ label }) => label);
  }

  /** The last that were published, each as `line:from-to message`, counted from 0. */
  findings(name) {
    return this.diagnostics
      .get(this.uriOf(name))
      ?.map(
        ({ range: { start, end }, message }) =>
          `${start.line}:${start.character}-${end.character} ${message as string}`,
      );
  }
}
