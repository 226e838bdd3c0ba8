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
import type { Rendering } from "./host.js";

const MARKUP_EXTENSIONS = ["html", "htm", "xml", "svg"].flatMap((end) => [end, `${end}.jinja`, `${end}.j2`]);

/** Whether a template of this name escapes what it prints. */
export const isEscaped = selectAutoescape({ enabledExtensions: MARKUP_EXTENSIONS });

/** The one environment of a site. It outlives a build, so that a server compiles each template once. */
export class SiteEnvironment extends SandboxedEnvironment {
  private current: Rendering | undefined;

  constructor({ trimBlocks, lstripBlocks, strictUndefined }: Config["jinja"], bytecodeFolder: string | undefined) {
    super({
      trimBlocks,
      lstripBlocks,
      undefined: strictUndefined ? StrictUndefined : Undefined,
      autoescape: isEscaped,
      extensions: ["do", "loopcontrols", "i18n"],
      bytecodeCache: bytecodeFolder === undefined ? undefined : new FileSystemBytecodeCache(bytecodeFolder),
    });
    this.loader = new SiteLoader(() => this.rendering);
  }

  get rendering(): Rendering {
    if (this.current !== undefined) return this.current;
    throw new TemplateRuntimeError("the site's templates and functions can be used only while pages are rendered");
  }

  set rendering(rendering: Rendering) {
    this.current = rendering;
  }

  override joinPath(name: string, parent: string): string {
    return this.rendering.inputs.templates.join(name, parent);
  }

  override getTemplate(name: string | Template, parent?: string | null, globals?: Variables): Template {
    if (typeof name !== "string") return super.getTemplate(name, parent, globals);
    const { inputs, templates } = this.rendering;
    const joined = inputs.templates.join(name, parent ?? undefined);
    return templates.get(joined, (found) => super.getTemplate(found, undefined, globals));
  }

  override moduleOf(template: Template): TemplateModule {
    return this.rendering.templates.moduleOf(template);
  }
}

class SiteLoader extends BaseLoader {
  constructor(private readonly rendering: () => Rendering) {
    super();
  }

  override getSource(_environment: Environment, name: string): TemplateSource {
    const file = this.rendering().inputs.templates.load(name);
    if (file === undefined) throw new TemplateNotFound(name);
    return [file.text, file.path, () => this.rendering().inputs.templates.load(name)?.digest === file.digest];
  }

  override listTemplates(): string[] {
    return this.rendering().inputs.templates.names();
  }
}
