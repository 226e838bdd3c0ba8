import { join } from "node:path";
import { isExternal } from "../../markdown/html/links.js";
import { sourceBlocks } from "../../markdown/source-blocks.js";
import type { Output } from "../../outputs/output.js";
import { PageOutput } from "../../outputs/page/page.js";
import type { Planned } from "../../pipeline/stage-values.js";
import type { Page } from "../../site/page.js";
import { readBody } from "../../sources/body-text.js";
import { readText } from "../../sources/decode.js";
import { SiteError } from "../../sources/diagnostic.js";
import { Source } from "../../sources/source.js";
import type { SourceFile } from "../../sources/walk.js";
import { SHORTCODES } from "../../templating/renderer.js";
import type { CheckedTemplate } from "../templates/checked-template.js";
import type { TemplateSet } from "../templates/template-set.js";
import { type WrittenUrl, WrittenUrls } from "./written-urls.js";

const CODE_SPAN = /(?<!`)(`+)(?!`)(?:(?!\n\s*\n).)+?(?<!`)\1(?!`)/gs;

/** The source files that an output's links may have been written in. Each is read only once a link is dead. */
export class LinkSources {
  private readonly inTemplates = new Map<CheckedTemplate, WrittenUrls>();
  private readonly byLayout = new Map<string | undefined, WrittenUrls[]>();
  private shared: WrittenUrls[] | undefined;

  constructor(
    private readonly planned: Planned,
    private readonly templates: TemplateSet,
    private readonly configPath: string | undefined,
  ) {}

  /** The file that the output is made from. */
  ownFileOf(output: Output): WrittenUrls[] {
    if (output instanceof PageOutput) return this.pageFile(output.page);
    return "copyOf" in output ? sourceOf(output.copyOf).map((source) => new WrittenUrls(source)) : [];
  }

  /** The templates that it may have gone through. */
  templatesOf(output: Output): WrittenUrls[] {
    if (!(output instanceof PageOutput)) return [];
    const { layout, page } = output;
    const winner = (name: string): CheckedTemplate[] => this.templates.named(name).slice(0, 1);
    let files = this.byLayout.get(layout);
    if (files === undefined)
      this.byLayout.set(layout, (files = this.reach(layout === undefined ? [] : winner(layout))));
    const own = this.templates.of(page);
    if (own === undefined) return files;
    const shortcodes = page.source?.format === "markdown" ? winner(SHORTCODES) : [];
    return [...new Set([...files, ...this.reach([own, ...shortcodes], own)])];
  }

  /** What any page may show: the settings, the data, and the pages that have no output of their own. */
  sharedFiles(): WrittenUrls[] {
    if (this.shared !== undefined) return this.shared;
    const { planned, configPath } = this;
    const settings =
      configPath === undefined ? [] : [{ path: configPath, file: join(planned.renderer.snapshot.root, configPath) }];
    const values = [...settings, ...planned.scan.dataLayers.flat()].flatMap(sourceOf);
    const snippets = planned.site.all.filter((page) => !page.isRendered).flatMap((page) => this.pageFile(page));
    return (this.shared = [...values.map((source) => new WrittenUrls(source)), ...snippets]);
  }

  /** Where one of these files has a URL as a value, which a template may have put the site's address before. */
  valueIn(files: readonly WrittenUrls[], url: string): WrittenUrl[] {
    const { origin, basePath } = this.planned.site.config;
    const path = origin !== "" && url.startsWith(origin) ? url.slice(origin.length) : url;
    const route = path.startsWith(basePath) ? path.slice(basePath.length) : "";
    const spellings = route === "" ? [url, path] : [url, path, `/${route}`, ...(/[/.]/.test(route) ? [route] : [])];
    for (const file of files) {
      const found = file.valueAmong(spellings);
      if (found.length > 0) return found;
    }
    return [];
  }

  private reach(starts: readonly CheckedTemplate[], except?: CheckedTemplate): WrittenUrls[] {
    const reached = [...this.templates.reachableFrom(starts)].filter((template) => template !== except);
    return reached.map((template) => {
      let urls = this.inTemplates.get(template);
      if (urls === undefined) {
        this.inTemplates.set(template, (urls = new WrittenUrls(new Source(template.file.path, template.file.text))));
      }
      return urls;
    });
  }

  private pageFile(page: Page): WrittenUrls[] {
    const { scan, renderer } = this.planned;
    const file = page.source && scan.pages.get(page.source.name);
    return (file === undefined ? [] : sourceOf(file)).map((source) => {
      if (page.source?.format !== "markdown") return new WrittenUrls(source);
      return new WrittenUrls(source, {
        resolve: (url) =>
          url.startsWith("#") || isExternal(url) ? url : (renderer.bodies.links.urlOf(page, url) ?? url),
        code: () => this.codeIn(source.text, readBody(file as SourceFile).text),
      });
    });
  }

  private codeIn(text: string, body: string): [start: number, end: number][] {
    const start = text.length - body.length;
    return sourceBlocks(this.planned.renderer.engines.markdown(), body).flatMap((block): [number, number][] => {
      if (block.kind === "fenced" || block.kind === "indented") return [[start + block.start, start + block.end]];
      const spans = block.kind === "html" ? [] : body.slice(block.start, block.end).matchAll(CODE_SPAN);
      const offset = start + block.start;
      return Array.from(spans, ({ index, 0: span }) => [offset + index, offset + index + span.length]);
    });
  }
}

/** None if the file is not text, as a copied file need not be. */
function sourceOf({ file, path }: Pick<SourceFile, "file" | "path">): Source[] {
  try {
    return [
      new Source(
        path,
        readText(file, path, () => {}),
      ),
    ];
  } catch (error) {
    if (error instanceof SiteError) return [];
    throw error;
  }
}
