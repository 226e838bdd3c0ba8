import {
  BaseLoader,
  type Environment,
  FileSystemBytecodeCache,
  SandboxedEnvironment,
  StrictUndefined,
  type Template,
  type TemplateModule,
  TemplateNotFound,
  TemplateRuntimeError,
  type TemplateSource,
  Undefined,
  type Variables,
  selectAutoescape,
} from "../jinja/index.js";
import type { Config } from "../sources/config.js";
import type { TemplateHost } from "./host.js";
import { LimitedTemplate, RenderLimits } from "./render-limits.js";

const MARKUP_EXTENSIONS = ["html", "htm", "xml", "svg"].flatMap((end) => [end, `${end}.jinja`, `${end}.j2`]);

/** Whether a template of this name escapes what it prints. */
export const isEscaped = selectAutoescape({ enabledExtensions: MARKUP_EXTENSIONS });

/** The one environment of a site. It outlives a build, so that a server compiles each template once. */
export class SiteEnvironment extends SandboxedEnvironment {
  /** Those of the build in progress. */
  limits: RenderLimits;
  override templateClass: typeof Template = LimitedTemplate;
  private current: TemplateHost | undefined;

  constructor(
    { trimBlocks, lstripBlocks, strictUndefined, limits }: Config["jinja"],
    bytecodeFolder: string | undefined,
    autoescape: typeof isEscaped = isEscaped,
  ) {
    super({
      trimBlocks,
      lstripBlocks,
      undefined: strictUndefined ? StrictUndefined : Undefined,
      autoescape,
      extensions: ["do", "loopcontrols", "i18n"],
      bytecodeCache: bytecodeFolder === undefined ? undefined : new FileSystemBytecodeCache(bytecodeFolder),
    });
    this.limits = new RenderLimits(limits, () => 0);
    this.loader = new SiteLoader(() => this.host);
  }

  get hasHost(): boolean {
    return this.current !== undefined;
  }

  get host(): TemplateHost {
    if (this.current !== undefined) return this.current;
    throw new TemplateRuntimeError("the site's templates and functions can be used only while pages are rendered");
  }

  set host(host: TemplateHost) {
    const { site } = host.snapshot;
    this.current = host;
    this.limits = new RenderLimits(site.config.jinja.limits, () =>
      site.editions.reduce((sum, { all }) => sum + all.length, 0),
    );
  }

  override joinPath(name: string, parent: string): string {
    return this.host.snapshot.templates.join(name, parent);
  }

  override getTemplate(name: string | Template, parent?: string | null, globals?: Variables): Template {
    if (typeof name !== "string") return super.getTemplate(name, parent, globals);
    const { snapshot, templates } = this.host;
    const joined = snapshot.templates.join(name, parent ?? undefined);
    return templates.get(joined, (found) => super.getTemplate(found, undefined, globals));
  }

  override moduleOf(template: Template): TemplateModule {
    return this.host.templates.moduleOf(template);
  }
}

class SiteLoader extends BaseLoader {
  constructor(private readonly host: () => TemplateHost) {
    super();
  }

  override getSource(_environment: Environment, name: string): TemplateSource {
    const file = this.host().snapshot.templates.load(name);
    if (file === undefined) throw new TemplateNotFound(name);
    return [file.text, file.path, () => this.host().snapshot.templates.load(name)?.digest === file.digest];
  }

  override listTemplates(): string[] {
    return this.host().snapshot.templates.names();
  }
}
