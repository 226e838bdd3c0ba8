import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { HLJSApi, LanguageFn, Mode } from "highlight.js";
import { lazyLibrary } from "../../sources/lazy.js";
import { LANGUAGE_BY_ALIAS } from "./language-aliases.js";
import { highlightInPieces } from "./pieces.js";

const require = createRequire(import.meta.url);
const highlightJs = lazyLibrary<HLJSApi>("highlight.js/lib/core");

/** What an HTTP body may be. highlight.js would try every loaded language, so one page would affect another. */
const GUESSED_LANGUAGES = ["json", "xml"];

/** Markdown's grammar would take its last key and closing fence for a heading. */
const FRONT_MATTER = /^---\n(?=[\w-]+:)[^]*?\n---\n/;

/** highlight.js, with each language loaded on first use. Its output never depends on which others are loaded. */
export class Highlighter {
  private hljs?: HLJSApi;
  private available?: Set<string>;
  private readonly loaded = new Set<string>();

  knows(name: string): boolean {
    return this.languageCalled(name) !== undefined;
  }

  /** The code as HTML, or nothing if the language is unknown. */
  highlight(code: string, name: string): string | undefined {
    const language = this.languageCalled(name);
    if (language === undefined) return undefined;
    const [frontMatter] = (language === "markdown" && FRONT_MATTER.exec(code)) || [];
    if (frontMatter === undefined) return this.highlightAs(language, code);
    return this.highlightAs("yaml", frontMatter) + this.highlightAs(language, code.slice(frontMatter.length));
  }

  private highlightAs(language: string, code: string): string {
    const hljs = (this.hljs ??= highlightJs().newInstance());
    this.load(hljs, language);
    return highlightInPieces(code, (piece) => hljs.highlight(piece, { language, ignoreIllegals: true }).value);
  }

  private languageCalled(name: string): string | undefined {
    if (name === "") return undefined;
    this.available ??= installedLanguages();
    const lowerCase = name.toLowerCase();
    return this.available.has(lowerCase) ? lowerCase : LANGUAGE_BY_ALIAS.get(lowerCase);
  }

  /** Loads a language and all that it embeds, such as the CSS and JavaScript in HTML. */
  private load(hljs: HLJSApi, language: string): void {
    if (this.loaded.has(language)) return;
    this.loaded.add(language);
    const grammar = (require(`highlight.js/lib/languages/${language}`) as LanguageFn)(hljs);
    hljs.registerLanguage(language, () => grammar);
    for (const mode of embeddingModes(grammar)) {
      if (mode.subLanguage?.length === 0) mode.subLanguage = GUESSED_LANGUAGES;
      for (const name of [mode.subLanguage ?? []].flat()) {
        const embedded = this.languageCalled(name);
        if (embedded !== undefined) this.load(hljs, embedded);
      }
    }
  }
}

function installedLanguages(): Set<string> {
  const files = readdirSync(dirname(require.resolve("highlight.js/lib/languages/xml")));
  return new Set(files.flatMap((file) => /^([\w-]+)\.js$/.exec(file)?.[1] ?? []));
}

/** The parts of a grammar, which may refer to one another in circles, that hand text to another language. */
function embeddingModes(grammar: Mode): Mode[] {
  const modes = new Set([grammar]);
  for (const { contains = [], variants = [], starts } of modes) {
    for (const inner of [contains, variants, starts].flat(2)) if (inner && inner !== "self") modes.add(inner);
  }
  return [...modes].filter((mode) => mode.subLanguage !== undefined);
}
