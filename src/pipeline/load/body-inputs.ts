import type { HookKind } from "../../markdown/converted.js";
import { HOOK_KINDS } from "../../markdown/hooked-nodes.js";
import type { BodyText } from "../../sources/body-text.js";
import type { Config } from "../../sources/config.js";
import type { Warn } from "../../sources/diagnostic.js";
import { SnippetExpansion } from "../../sources/snippets/expansion.js";
import { hookTemplateOf } from "../../templating/hooks.js";
import type { TemplateFiles } from "../../templating/templates/template-files.js";
import type { Disk } from "../../tracking/disk.js";
import type { PageRecord } from "../cache/page-record.js";
import type { ParsedFile } from "./page-files.js";
import { SnippetFiles } from "./snippet-files.js";

/** What the conversion of a body depends on besides its file and the settings: its snippets, and which hooks there are. */
export class BodyInputs {
  readonly hooks: readonly HookKind[] | undefined;
  private readonly snippets: SnippetFiles | undefined;
  private readonly isPython: boolean;
  private readonly appended: readonly string[];

  constructor(root: string, config: Config, templates: TemplateFiles, disk: Disk) {
    const hooks = HOOK_KINDS.filter((kind) => templates.has(hookTemplateOf(kind)));
    this.hooks = hooks.length > 0 ? hooks : undefined;
    this.isPython = config.markdown.python !== undefined;
    this.snippets = config.markdown["snippets"] === true ? new SnippetFiles(root, config, disk) : undefined;
    this.appended = config.markdown.appendedSnippets ?? [];
  }

  /** Whether they are as they were when the record's body was converted. */
  holdFor({ body, inputs }: PageRecord): boolean {
    if (inputs === undefined) return this.hooks === undefined || body === undefined;
    const isSame = ([name, digest]: readonly [string, number]): boolean => this.snippets?.digestOf(name) === digest;
    return inputs.hooks?.join() === this.hooks?.join() && inputs.snippets.every(isSame);
  }

  /** Fills in the file's snippets, and notes the inputs in its record. */
  addTo(file: ParsedFile): ParsedFile {
    const { source, record } = file;
    const { hooks } = this;
    if (file.markdown === undefined || (hooks === undefined && this.snippets === undefined)) return file;
    const warnings = new Map(record.warnings?.map((warning) => [JSON.stringify(warning), warning]));
    const names = new Set<string>();
    const markdown = this.expand(source.path, file.markdown, (each) => warnings.set(JSON.stringify(each), each), names);
    if (hooks === undefined && markdown === file.markdown) return file;
    const snippets = Array.from(names, (name) => [name, this.snippets?.digestOf(name) ?? 0] as const);
    const all = warnings.size > 0 ? [...warnings.values()] : undefined;
    return { source, markdown, record: { ...record, inputs: { hooks, snippets }, warnings: all } };
  }

  /** @param names Gains those of the snippets that were asked for. */
  expand(path: string, body: BodyText, warn: Warn = () => {}, names?: Set<string>): BodyText {
    const { snippets, appended } = this;
    if (snippets === undefined || (appended.length === 0 && !body.text.includes("-8<-"))) return body;
    const find = (name: string): ReturnType<SnippetFiles["read"]> => {
      names?.add(name);
      return snippets.read(name, warn);
    };
    return new SnippetExpansion(path, find, warn, this.isPython).expand(body, appended);
  }
}
