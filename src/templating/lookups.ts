import { posix } from "node:path";
import { routeOfContent } from "../site/links.js";
import type { Page } from "../site/page.js";
import { decodePath, outputPathOf } from "../site/routes.js";
import type { Snapshot } from "./snapshot.js";
import type { Respondent } from "../tracking/read-log.js";
import { parseMessageKey } from "./translations.js";

/** The questions that are about no one page or dict. Each takes a name, and a miss is an answer like any other. */
export interface LookupAnswers {
  /** The digest of the file that wins the lookup for a template's name. */
  template: number | undefined;
  /** The id of the page whose file has this name. */
  page: string | undefined;
  /** The route of a static file, a content file or a generated path. */
  route: string | undefined;
  /** The digest of an output's contents. */
  output: number;
  /** The digest of `static/...` or `content/...`. */
  file: number | undefined;
  /** The translation of a message, by its `messageKeyOf`. */
  message: string | undefined;
  /** Never the same twice. */
  volatile: symbol;
}

export type LookupKind = keyof LookupAnswers;

export class Lookups {
  private known: { [Kind in LookupKind]?: Map<string, unknown> } = {};
  private readonly answers: { [Kind in LookupKind]: (name: string) => LookupAnswers[Kind] };

  constructor(private readonly snapshot: Snapshot) {
    const { templates, files, translations } = snapshot;
    this.answers = {
      template: (name) => templates.load(name)?.digest,
      page: (name) => this.findPage(name)?.id,
      route: (name) => this.findRoute(name),
      output: (path) => files.hashOfOutput(path),
      file: (name) => {
        const file = files.find(name);
        return file && files.hashOfFile(file);
      },
      message: (key) => translations.translate(...parseMessageKey(key)),
      volatile: () => Symbol("volatile"),
    };
  }

  /** Answers, and records the question for the render in progress. */
  read<Kind extends LookupKind>(kind: Kind, name: string): LookupAnswers[Kind] {
    this.note(kind, name);
    const known = (this.known[kind] ??= new Map());
    if (!known.has(name)) known.set(name, this.answers[kind](name));
    return known.get(name) as LookupAnswers[Kind];
  }

  /** Called whenever the model has changed. */
  forget(): void {
    this.known = {};
  }

  /** Records the question, for a caller that has the answer already. */
  note(kind: LookupKind, name: string): void {
    const { log } = this.snapshot;
    log.read(log.subject("lookup", kind), name);
  }

  respondent(kind: LookupKind): Respondent {
    return { answer: this.answers[kind] };
  }

  /** By the name of its file, or of the folder that it is the page of. */
  private findPage(written: string): Page | undefined {
    const { site } = this.snapshot;
    const name = withinRoot(written);
    const candidates = name.startsWith("content/") ? [name, name.slice("content/".length)] : [name];
    for (const candidate of candidates) {
      const folder = candidate === "" || candidate.endsWith("/") ? candidate : `${candidate}/`;
      const page = site.page(candidate) ?? site.owners[0]?.get(folder);
      if (page !== undefined && page !== null) return page;
    }
    return undefined;
  }

  private findRoute(written: string): string | undefined {
    const { site, files } = this.snapshot;
    for (const name of new Set([withinRoot(written), withinRoot(decodePath(written))])) {
      // A page's own file comes before whatever else may be written at that path.
      const route = routeOfContent(site, name) ?? this.plannedRoute(name);
      if (route !== undefined) return route;
      if (name.startsWith("content/")) return routeOfContent(site, name.slice("content/".length));
      const staticName = name.replace(/^static\//, "");
      const compiled = staticName.replace(/\.s[ac]ss$/i, ".css");
      if (files.find(`static/${staticName}`) !== undefined && files.hasOutput(compiled)) return compiled;
    }
    return undefined;
  }

  private plannedRoute(name: string): string | undefined {
    const { files, site } = this.snapshot;
    const isSearchFile = site.config.search && name.startsWith("pagefind/");
    if (isSearchFile || files.hasOutput(outputPathOf(name))) return name;
    return files.hasOutput(`${name}/index.html`) ? `${name}/` : undefined;
  }
}

/** Tidies a path that a template gave. One that climbs out of the root keeps its `..`, and so names nothing. */
export function withinRoot(path: string): string {
  return posix
    .normalize(path.replace(/^\/+/, ""))
    .replace(/^\.\/?$/, "")
    .normalize("NFC");
}
