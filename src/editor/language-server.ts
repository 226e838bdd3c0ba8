import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as protocol from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { programVersion } from "../pipeline/version.js";
import { Diagnostics } from "../sources/diagnostic-list.js";
import { type Diagnostic, messageOf } from "../sources/diagnostic.js";
import { Spot, toProtocol } from "./answers.js";
import { OpenSite } from "./open-site.js";
import { siteRootOf } from "./site-root.js";

/** The quiet after a key before findings are worked out, so that they never hold up a completion. */
const TYPING_PAUSE = 150;

const CAPABILITIES: protocol.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: protocol.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [".", "|", '"', "'", "/"] },
  hoverProvider: true,
  definitionProvider: true,
};

/** Serves the sites whose files an editor opens. */
export class LanguageServer {
  private readonly documents = new protocol.TextDocuments(TextDocument);
  /** The open files' texts. */
  private readonly texts = new Map<string, string>();
  /** As the editor spells them, by the file. */
  private readonly uris = new Map<string, string>();
  private readonly sites = new Map<string, OpenSite>();
  /** What the editor was last told of each file. */
  private readonly published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  /** @param dir A site to serve from the start. */
  constructor(
    private readonly connection: protocol.Connection,
    private readonly dir?: string,
  ) {}

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize(({ workspaceFolders }) => {
      if (this.dir !== undefined) this.openSite(resolve(this.dir));
      for (const { uri } of workspaceFolders ?? []) withFile(uri, (folder) => this.openSiteOf(join(folder, "content")));
      return { capabilities: CAPABILITIES, serverInfo: { name: "ssg", version: programVersion() } };
    });
    connection.onCompletion(async (at) => (await this.spotAt(at))?.completions(at.position) ?? []);
    connection.onHover(async (at) => (await this.spotAt(at))?.hover() ?? null);
    connection.onDefinition(async (at) => (await this.spotAt(at))?.definition() ?? null);
    connection.onShutdown(() => this.close());
    documents.onDidOpen(({ document }) => withFile(document.uri, (file) => this.openSiteOf(file)));
    documents.onDidChangeContent(({ document }) => this.note(document.uri, document.getText()));
    documents.onDidClose(({ document }) => this.note(document.uri, undefined));
    documents.onDidSave(({ document }) =>
      withFile(document.uri, (file) => this.sites.get(siteRootOf(file) ?? "")?.noteSaved(file)),
    );
    documents.listen(connection);
    connection.listen();
  }

  /** Removes the private folders at once. */
  abandon(): void {
    for (const site of this.sites.values()) site.abandon();
  }

  private async close(): Promise<void> {
    await Promise.all(Array.from(this.sites.values(), (site) => site.close()));
    this.sites.clear();
    clearTimeout(this.timer);
  }

  private openSiteOf(file: string): void {
    const root = siteRootOf(file);
    if (root !== undefined) this.openSite(root);
  }

  private openSite(root: string): void {
    if (!this.sites.has(root)) this.sites.set(root, new OpenSite(root, this.texts, () => this.publishSoon()));
  }

  private note(uri: string, text: string | undefined): void {
    withFile(uri, (file) => {
      this.uris.set(file, uri);
      if (text === undefined) this.texts.delete(file);
      else this.texts.set(file, text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"));
      // An editor may drop a file's findings when the text changes, so they are told again even if they are the same.
      this.published.set(file, "");
      this.publishSoon();
    });
  }

  private async spotAt({ textDocument, position }: protocol.TextDocumentPositionParams): Promise<Spot | undefined> {
    for (const site of this.sites.values()) {
      const analysis = await site.analysis();
      const template = withFile(textDocument.uri, (file) => analysis?.templateAt(file));
      if (analysis !== undefined && template !== undefined) return Spot.at(template, position, analysis);
    }
    return undefined;
  }

  private publishSoon(): void {
    clearTimeout(this.timer);
    const complain = (error: unknown): void => this.connection.console.error(messageOf(error));
    this.timer = setTimeout(() => void this.publish().catch(complain), TYPING_PAUSE);
  }

  private async publish(): Promise<void> {
    const byFile = new Map<string, protocol.Diagnostic[]>([...this.published.keys()].map((file) => [file, []]));
    for (const site of this.sites.values()) {
      const analysis = await site.analysis();
      const found = analysis?.findings() ?? new Diagnostics();
      for (const error of site.report.errors) found.fail(error);
      site.report.warnings.forEach(found.warn);
      const add = (diagnostic: Diagnostic, severity: protocol.DiagnosticSeverity): void => {
        // What is about no one file has to be shown somewhere.
        const path = diagnostic.path ?? site.settingsPath;
        const file = analysis?.fileOf(path) ?? resolve(site.root, path);
        byFile.set(file, [...(byFile.get(file) ?? []), toProtocol(diagnostic, severity)]);
      };
      for (const error of found.errors) add(error, protocol.DiagnosticSeverity.Error);
      for (const warning of found.warnings) add(warning, protocol.DiagnosticSeverity.Warning);
    }
    for (const [file, diagnostics] of byFile) {
      const told = JSON.stringify(diagnostics);
      if (this.published.get(file) === told) continue;
      this.published.set(file, told);
      void this.connection.sendDiagnostics({ uri: this.uris.get(file) ?? pathToFileURL(file).href, diagnostics });
    }
  }
}

/** A buffer that has no file, such as a diff, is left alone. */
function withFile<T>(uri: string, use: (file: string) => T): T | undefined {
  return uri.startsWith("file:") ? use(fileURLToPath(uri)) : undefined;
}
