import { resolve } from "node:path";
import { memberOf, namesOf } from "../check/fields/shape.js";
import { SiteShapes } from "../check/fields/site-shapes.js";
import { checkTemplates, templatesOf } from "../check/templates/check-templates.js";
import type { CheckedTemplate } from "../check/templates/checked-template.js";
import type { TemplateSet } from "../check/templates/template-set.js";
import type { Environment } from "../jinja/index.js";
import type { Planned } from "../pipeline/stage-values.js";
import type { BodyText } from "../sources/body-text.js";
import { Diagnostics } from "../sources/diagnostic-list.js";
import { SiteError } from "../sources/diagnostic.js";
import { findFrontMatter } from "../sources/fences.js";
import { Source, countLineEnds } from "../sources/source.js";
import { UnsavedTemplates } from "./unsaved-templates.js";

/** What `check` knows of a site, with the editor's texts in place of the saved ones. */
export class Analysis {
  readonly set: TemplateSet;
  readonly shapes: SiteShapes;
  readonly environment: Environment;
  /** The templates that could not be read. */
  private readonly unreadable = new Diagnostics();
  /** As messages name them, by the file. */
  private readonly paths = new Map<string, string>();

  /** @param open The editor's texts, by the file. They may change, but the list of files may not. */
  constructor(
    readonly planned: Planned,
    private readonly open: ReadonlyMap<string, string>,
    previous: Analysis | undefined,
  ) {
    const files = new UnsavedTemplates(planned.readable, open.keys());
    this.environment = planned.renderer.engines.environment;
    const compiled = previous?.environment === this.environment ? previous.set : undefined;
    this.set = templatesOf(planned, this.unreadable, { files, compiled });
    this.shapes = previous?.planned === planned ? previous.shapes : warmedUp(new SiteShapes(planned));
    for (const template of this.set.all) this.paths.set(this.fileOf(template.file.path), template.file.path);
  }

  /** The file that a message's path names. An installed theme may be far from where its path suggests. */
  fileOf(path: string): string {
    const name = this.set.at(path)?.file.name;
    const source = name === undefined || name === path ? undefined : this.set.files.fileOf(name);
    return source?.file ?? resolve(this.planned.readable.root, path);
  }

  /** Undefined if the file is no template. */
  templateAt(file: string): CheckedTemplate | undefined {
    this.catchUp();
    return this.set.at(this.paths.get(file) ?? "");
  }

  findings(): Diagnostics {
    this.catchUp();
    const found = new Diagnostics();
    found.addAll(this.unreadable);
    for (const fault of checkTemplates(this.set, this.planned, this.shapes)) found.fail(fault);
    return found;
  }

  private catchUp(): void {
    for (const [file, text] of this.open) {
      const template = this.set.at(this.paths.get(file) ?? "");
      if (template === undefined) continue;
      const { name, path } = template.file;
      this.set.replace(template, name === path ? bodyOf(text, path) : { text, firstLine: 1 });
    }
  }
}

/** Some fields take a pass over the site when they are first read, which no completion should have to wait for. */
function warmedUp(shapes: SiteShapes): SiteShapes {
  for (const variable of shapes.anyPage.own.values()) {
    for (const name of namesOf(variable.shapes)) memberOf(variable.shapes, name);
  }
  return shapes;
}

function bodyOf(text: string, path: string): BodyText {
  try {
    const start = findFrontMatter(new Source(path, text), () => {})?.bodyStart ?? 0;
    return { text: text.slice(start), firstLine: countLineEnds(text, start) + 1 };
  } catch (error) {
    // Faults in front matter are reported once the file is saved.
    if (error instanceof SiteError) return { text, firstLine: 1 };
    throw error;
  }
}
