import { posix } from "node:path";
import { folderOf } from "../../site/routes.js";
import { foldersAbove, splitLanguage } from "../bundles.js";
import { textsOf } from "../keys.js";
import type { OldFolder } from "../old-folder.js";
import type { PageFile } from "./edition.js";
import { type HugoSettings, type Language, mountsOf } from "./settings.js";

export interface Content {
  readonly pages: PageFile[];
  readonly others: [name: string, path: string][];
}

const PAGE = /\.(?:md|markdown|mdown|html?)$/i;
const OTHER_MARKUP = /\.(?:adoc|asciidoc|ad|org|rst|pandoc|pdc|gotmpl)$/i;

/** The files of one language: those that name it, and those of its content folder that name none. */
export function contentOf(language: Language, settings: HugoSettings, folder: OldFolder): Content {
  const codes = [...settings.languages.map(({ key }) => key), ...settings.disabled];
  const isIgnored = ignoredFiles(settings, folder);
  const content: Content = { pages: [], others: [] };
  for (const { source, prefix } of mountsOf(language, "content")) {
    const owner = settings.languages.find((each) => mountsOf(each, "content").some((mount) => mount.source === source));
    for (const [inner, path] of folder.below(source)) {
      if (/(?:^|\/)[.#]/.test(inner) || isIgnored(`/${path}`)) continue;
      const file = prefix + inner;
      const { name, language: key = owner?.key } = splitLanguage(
        file.slice(0, file.length - posix.extname(file).length),
        codes,
      );
      if (OTHER_MARKUP.test(file))
        folder.note(path, "only Markdown and HTML pages are converted, so this was left out");
      else if (PAGE.test(file) && key === language.key)
        content.pages.push({ name: name === "index" ? "_index" : name, path });
      else if (!PAGE.test(file) && owner === language) content.others.push([file, path]);
    }
  }
  return { ...content, pages: withoutResources(content.pages, folder) };
}

/** Beside or below an `index.md`, Markdown is a resource of that page and has no URL. */
function withoutResources(pages: readonly PageFile[], folder: OldFolder): PageFile[] {
  const bundles = new Set(pages.filter(({ name }) => name.endsWith("/index")).map(({ name }) => folderOf(name)));
  return pages.filter(({ name, path }) => {
    const isResource = foldersAbove(name).some((above) => bundles.has(above) && name !== `${above}index`);
    if (isResource) folder.note(path, "this is a resource of a page bundle and not a page, so it was left out");
    return !isResource;
  });
}

function ignoredFiles({ keys, path }: HugoSettings, folder: OldFolder): (path: string) => boolean {
  const patterns = textsOf(keys["ignorefiles"]).flatMap((pattern) => {
    try {
      return [new RegExp(pattern.replace(/^\(\?i\)/, ""), pattern.startsWith("(?i)") ? "i" : "")];
    } catch {
      folder.note(
        path,
        `the pattern ${pattern} cannot be read, so the files that it names were imported`,
        "ignorefiles",
      );
      return [];
    }
  });
  return (file) => patterns.some((pattern) => pattern.test(file));
}
