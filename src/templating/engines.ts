import type { MarkdownIt } from "markdown-it";
import type { Template } from "../jinja/index.js";
import { createMarkdown } from "../markdown/converter.js";
import type { Flavour } from "../markdown/flavour.js";
import type { Config } from "../sources/config.js";
import type { Dialect } from "./dialects/dialect.js";
import { SiteEnvironment, isEscaped } from "./environment.js";
import { installFunctions } from "./functions/site-functions.js";
import { markOutputs } from "./shortcodes.js";

/** The template engine and the Markdown converter, set up for one site. They last while its settings and plugins do. */
export class Engines {
  readonly environment: SiteEnvironment;
  private converter: MarkdownIt | undefined;
  private readonly inlineTemplates = new Map<string, Template>();
  private lastPageTemplate: { readonly source: string; readonly template: Template } | undefined;

  constructor(
    private readonly config: Pick<Config, "jinja" | "markdown">,
    bytecodeFolder: string | undefined,
    readonly dialect?: Dialect,
    private readonly flavour?: Flavour,
  ) {
    this.environment = new SiteEnvironment(
      config.jinja,
      bytecodeFolder,
      dialect && ((name) => dialect.isEscaped(name ?? "")),
    );
    installFunctions(this.environment, () => this.markdown());
    dialect?.install(this.environment);
  }

  markdown(): MarkdownIt {
    return (this.converter ??= createMarkdown(this.config.markdown, this.flavour));
  }

  /** A permalink or a title. It gives plain text, which is escaped wherever it is printed. */
  inlineTemplate(source: string): Template {
    let template = this.inlineTemplates.get(source);
    if (template === undefined) {
      this.inlineTemplates.set(source, (template = this.environment.fromSource(source, { autoescape: false })));
    }
    return template;
  }

  /** The text of a page's file. Only the last is kept: the pages that one file makes are rendered in a row. */
  pageTemplate(source: string, name: string, isMarkdown: boolean): Template {
    const last = this.lastPageTemplate;
    if (last?.source === source && last.template.name === name) return last.template;
    const tree = isMarkdown ? this.environment.parse(source, name, name) : undefined;
    if (tree) markOutputs(tree);
    const autoescape = isMarkdown || isEscaped(name);
    const template = this.environment.fromSource(tree ?? source, { name, filename: name, autoescape });
    this.lastPageTemplate = { source, template };
    return template;
  }
}
