import { existsSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import type { Snapshot } from "../templating/snapshot.js";
import { type TemplateFile, TemplateFiles } from "../templating/templates/template-files.js";

/** A site's templates, and those that an editor has begun but not yet saved. */
export class UnsavedTemplates extends TemplateFiles {
  private readonly unsaved: ReadonlySet<string>;

  constructor({ root, themes, templates }: Pick<Snapshot, "root" | "themes" | "templates">, open: Iterable<string>) {
    const unsaved = [...open].filter((file) => !existsSync(file));
    super(
      templates.layers.map((layer, index) => {
        const theme = themes[index - 1];
        const folder = join(theme?.dir ?? root, "templates");
        const files = new Map(layer.files);
        for (const file of unsaved) {
          const name = relative(folder, file).replaceAll(sep, "/");
          if (name.startsWith(".") || isAbsolute(name)) continue;
          files.set(name, { name, file, path: `${theme === undefined ? "" : `${theme.label}/`}templates/${name}` });
        }
        return { ...layer, files };
      }),
    );
    this.unsaved = new Set(unsaved);
  }

  override load(name: string): TemplateFile | undefined {
    const source = this.fileOf(name);
    if (source === undefined || !this.unsaved.has(source.file)) return super.load(name);
    return { path: source.path, text: "", digest: 0, warnings: [] };
  }
}
