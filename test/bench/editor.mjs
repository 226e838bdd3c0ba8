import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { ENVIRONMENT } from "./timing.mjs";

/** Long enough for the server to finish whatever follows its start or a change. */
const SETTLE_MS = { start: 5000, change: 500 };
const START = '{% extends "base.html" %}{% block main %}\n';
/** Each ends where a page's fields are wanted. */
const HALF_TYPED = [
  "{% for post in site.pages %}{{ post.",
  "{{ page.",
  "{% for tag in page.terms.tags %}{{ (tag.pages|sort(attribute='date')|last).",
];

/** An editor with one layout of a site open in `ssg lsp`. */
export class Editor {
  version = 0;

  constructor(site) {
    this.site = site;
    this.uri = pathToFileURL(join(site.folder, "templates/page.html")).href;
  }

  /** Times from starting the server until it has sent the layout's findings. */
  async start() {
    const start = performance.now();
    const [program, ...options] = this.site.tool.lsp;
    this.child = spawn(program, options, { env: ENVIRONMENT, stdio: ["pipe", "pipe", "inherit"] });
    const connection = (this.connection = createMessageConnection(this.child.stdout, this.child.stdin));
    const told = new Promise((resolve) => connection.onNotification("textDocument/publishDiagnostics", resolve));
    connection.listen();
    await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
    const textDocument = { uri: this.uri, languageId: "jinja", version: 0, text: `${START}{% endblock %}` };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    await told;
    const seconds = (performance.now() - start) / 1000;
    await sleep(SETTLE_MS.start);
    return { seconds };
  }

  /** Times from a change to the text until the list of fields has come. */
  async timeCompletion() {
    await sleep(SETTLE_MS.change);
    const line = HALF_TYPED[this.version++ % HALF_TYPED.length];
    const textDocument = { uri: this.uri, version: this.version };
    const start = performance.now();
    await this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ text: `${START}${line}\n{% endblock %}` }],
    });
    const position = { line: 1, character: line.length };
    const items = await this.connection.sendRequest("textDocument/completion", { textDocument, position });
    const seconds = (performance.now() - start) / 1000;
    if (!items.some(({ label }) => label === "tags")) throw new Error(`ssg lsp did not offer "tags" after ${line}`);
    return { seconds };
  }

  async stop() {
    if (this.child?.kill()) await once(this.child, "exit");
  }
}
