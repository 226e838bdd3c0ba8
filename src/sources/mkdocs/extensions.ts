import { statSync } from "node:fs";
import type { Config } from "../config.js";
import type { PythonCode, PythonHeadings, PythonMarkdown, PythonMarkup, Repository } from "../python-markdown.js";
import { findInPythonPackages } from "../python-packages.js";
import { type ValueMap, mapValue } from "../value.js";
import { APPLIED } from "./project-file.js";
import type { Setting } from "./setting.js";

interface Extension {
  /** The pieces of syntax that it turns on. */
  readonly pieces?: readonly string[];
  /** The options that are obeyed, or that change nothing a reader would miss. */
  readonly options?: string;
  /** The extensions that it stands for. */
  readonly bundles?: readonly string[];
}

const EXTRA = ["abbr", "attr_list", "def_list", "footnotes", "md_in_html"];
const CODE_OPTIONS = "css_class use_pygments linenums guess_lang pygments_style";

const EXTENSIONS: Readonly<Record<string, Extension>> = {
  abbr: { pieces: ["abbreviations"] },
  admonition: { pieces: ["admonitions"] },
  attr_list: { pieces: ["attributes", "attributeLines"] },
  codehilite: { options: CODE_OPTIONS },
  def_list: { pieces: ["definitionLists"] },
  extra: { bundles: EXTRA },
  fenced_code: {},
  footnotes: { pieces: ["footnotes"] },
  md_in_html: { pieces: ["markdownInHtml"] },
  mdx_math: { pieces: ["math"], options: "enable_dollar_delimiter" },
  mdx_truly_sane_lists: { bundles: ["sane_lists"], options: "nested_indent truly_sane" },
  meta: {},
  nl2br: {},
  sane_lists: {},
  smarty: { pieces: ["typographer"] },
  tables: { options: "use_align_attribute" },
  toc: {
    options: `permalink permalink_class permalink_title anchorlink anchorlink_class baselevel separator slugify
      toc_depth marker title`,
  },
  "pymdownx.arithmatex": { pieces: ["math"], options: "generic smart_dollar preview" },
  "pymdownx.betterem": { options: "smart_enable" },
  "pymdownx.blocks.admonition": { options: "types" },
  "pymdownx.blocks.caption": {},
  "pymdownx.blocks.details": {},
  "pymdownx.blocks.tab": { options: "alternate_style slugify combine_header_slug" },
  "pymdownx.caret": { pieces: ["superscripts"] },
  "pymdownx.details": { pieces: ["foldedBlocks"] },
  "pymdownx.emoji": { pieces: ["emoji"], options: "emoji_index emoji_generator options" },
  "pymdownx.extra": { bundles: [...EXTRA, "pymdownx.superfences", "pymdownx.betterem"] },
  "pymdownx.highlight": {
    options: `${CODE_OPTIONS} pygments_lang_class extend_pygments_lang linenums_style anchor_linenums line_spans
      line_anchors`,
  },
  "pymdownx.inlinehilite": {},
  "pymdownx.keys": { pieces: ["keys"] },
  "pymdownx.magiclink": { pieces: ["linkify"], options: "user repo provider repo_url_shorthand" },
  "pymdownx.mark": { pieces: ["markedText"] },
  "pymdownx.saneheaders": {},
  "pymdownx.smartsymbols": {},
  "pymdownx.snippets": { pieces: ["snippets"], options: "base_path auto_append check_paths restrict_base_path" },
  "pymdownx.superfences": { options: "custom_fences preserve_tabs" },
  "pymdownx.tabbed": { pieces: ["tabs"], options: "alternate_style" },
  "pymdownx.tasklist": { pieces: ["taskLists"], options: "custom_checkbox" },
  "pymdownx.tilde": { pieces: ["subscripts"] },
};
/** What an ordinary site has by default, and no extension gives. */
const OUR_OWN = ["alerts", "cjkLineBreaks", "headingIds", "summaryMarker"];

type Enabled = ReadonlyMap<string, Setting | undefined>;

export interface Surroundings {
  readonly siteDir: string;
  readonly docsPath: string;
  /** Undefined if the theme is an ordinary one, which styles our own markup. */
  readonly iconSets: readonly string[] | undefined;
}

/** The Markdown settings that `markdown_extensions` comes to, and each extension's options as themes see them. */
export function readExtensions(
  listed: Setting | undefined,
  { siteDir, docsPath, iconSets }: Surroundings,
): { markdown: Config["markdown"]; options: ValueMap } {
  const enabled = enabledBy(listed);
  const pieces = [...OUR_OWN, ...Object.values(EXTENSIONS).flatMap((extension) => extension.pieces ?? [])];
  const chosen = [...enabled.keys()].flatMap((name) => EXTENSIONS[name]?.pieces ?? []);
  const python: PythonMarkdown = {
    headings: headingsOf(enabled.get("toc")),
    hasTightHeadings: !enabled.has("pymdownx.saneheaders"),
    hasStrikethrough: enabled.has("pymdownx.tilde"),
    hasLineBreaks: enabled.has("nl2br"),
    hasSaneLists: enabled.has("sane_lists"),
    hasSmartSymbols: enabled.has("pymdownx.smartsymbols"),
    hasInlineHighlighting: enabled.has("pymdownx.inlinehilite"),
    repository: repositoryOf(enabled.get("pymdownx.magiclink")),
    emojiIndex: chosen.includes("emoji") ? findEmojiIndex(siteDir) : undefined,
    blocks: blocksOf(enabled),
    markup: iconSets && markupOf(enabled, iconSets),
  };
  const markdown = {
    ...Object.fromEntries(pieces.map((piece) => [piece, chosen.includes(piece)])),
    ...snippetsOf(enabled.get("pymdownx.snippets"), docsPath),
    html: true,
    linkify: chosen.includes("linkify"),
    typographer: chosen.includes("typographer"),
    highlight: python.markup === undefined,
    python,
  };
  return {
    markdown,
    options: mapValue(Array.from(enabled, ([name, options]) => [name, options?.value() ?? mapValue([])])),
  };
}

function enabledBy(listed: Setting | undefined): Enabled {
  const enabled = new Map<string, Setting | undefined>();
  const named = listed?.named() ?? [];
  // The loop also visits the entries that it adds.
  for (const [written, options] of named) {
    const name = shortNameOf(written);
    if (!Object.hasOwn(EXTENSIONS, name)) {
      options.warn(`the Markdown extension "${written}" is not supported, so its syntax stays as it is written`);
      continue;
    }
    const { bundles = [], options: known = "" } = EXTENSIONS[name] as Extension;
    for (const each of [name, ...bundles]) enabled.set(each, enabled.get(each));
    if (options.isMapping) enabled.set(name, options);
    for (const [key, option] of options.entries()) {
      if (bundles.includes(shortNameOf(key))) {
        named.push([key, option]);
        continue;
      }
      const isOff = option.field.isEmpty || option.field.optionalFlag() === false;
      if (known.split(/\s+/).includes(key) || (isOff && !/^(?:smart_|subscript|superscript|delete|insert)/.test(key)))
        continue;
      option.warn(`the option "${key}" of ${name} is not supported, so it is ignored`);
    }
  }
  return enabled;
}

function shortNameOf(written: string): string {
  return written.replace(/^markdown\.extensions\.|:.*/g, "");
}

function repositoryOf(magiclink: Setting | undefined): Repository | undefined {
  if (magiclink?.flag("repo_url_shorthand") !== true) return undefined;
  const [user, repo, written = "github"] = ["user", "repo", "provider"].map((key) => magiclink.text(key));
  const provider = (["github", "gitlab", "bitbucket"] as const).find((name) => name === written);
  if (provider === undefined) magiclink.warn(`the provider "${written}" is not supported, so #123 and @user stay text`);
  return provider && { provider, path: user && repo ? `${user}/${repo}` : undefined };
}

function findEmojiIndex(siteDir: string): PythonMarkdown["emojiIndex"] {
  const file = findInPythonPackages("pymdownx/twemoji_db.py", siteDir);
  return file === undefined ? undefined : { file, size: statSync(file).size };
}

function headingsOf(toc: Setting | undefined): PythonHeadings {
  const [, first = 1, last = 6] = /^(?:(\d)-)?(\d)$/.exec(toc?.text("toc_depth") ?? "") ?? [];
  return {
    slugs: slugsOf(toc?.get("slugify")),
    separator: toc?.text("separator") ?? "-",
    baseLevel: toc?.get("baselevel")?.field.number() ?? 1,
    depth: [Number(first), Number(last)],
    marker: toc?.text("marker") ?? "[TOC]",
  };
}

function slugsOf(slugify: Setting | undefined): PythonHeadings["slugs"] {
  if (slugify === undefined) return "ascii";
  const name = slugify.isMapping ? slugify.text(APPLIED) : slugify.field.text();
  const letterCase = slugify.isMapping ? slugify.get("kwds")?.text("case") : undefined;
  if (name === "markdown.extensions.toc.slugify") return "ascii";
  if (name === "markdown.extensions.toc.slugify_unicode") return "unicode";
  if (name === "pymdownx.slugs.uslugify" || name === "pymdownx.slugs.gfm") return "pymdown";
  if (name === "pymdownx.slugs.uslugify_cased") return "pymdown-cased";
  if (name === "pymdownx.slugs.slugify") return (letterCase ?? "none") === "none" ? "pymdown-cased" : "pymdown";
  slugify.warn(`the function "${name}" is Python, so headings get Python-Markdown's usual ids`);
  return "ascii";
}

function blocksOf(enabled: Enabled): string[] {
  const usual = "note attention caution danger error tip hint warning important".split(" ");
  const types = enabled.get("pymdownx.blocks.admonition")?.list("types") ?? [];
  const kinds =
    types.length === 0 ? usual : types.map((type) => (type.isMapping ? type.text("name") : type.field.text()) ?? "");
  const blocks = ["admonition", "caption", "details", "tab"].filter((name) => enabled.has(`pymdownx.blocks.${name}`));
  return blocks.includes("admonition") ? [...blocks, ...kinds] : blocks;
}

function markupOf(enabled: Enabled, iconSets: readonly string[]): PythonMarkup {
  const toc = enabled.get("toc");
  const permalink = toc?.get("permalink")?.field;
  const isWanted = permalink !== undefined && permalink.optionalFlag() !== false && permalink.text() !== "";
  const hasIcons = enabled.get("pymdownx.emoji")?.text("emoji_index")?.startsWith("material") === true;
  const tex = enabled.get("pymdownx.arithmatex")?.flag("generic") === true ? "generic" : "script";
  return {
    permalink: isWanted
      ? {
          html: permalink.optionalFlag() === true ? "&para;" : permalink.text(),
          className: toc?.text("permalink_class") ?? "headerlink",
          title: toc?.text("permalink_title") ?? "Permanent link",
        }
      : undefined,
    anchorClass: toc?.flag("anchorlink") === true ? (toc.text("anchorlink_class") ?? "toclink") : undefined,
    code: codeOf(enabled),
    hasCustomCheckboxes: enabled.get("pymdownx.tasklist")?.flag("custom_checkbox") ?? false,
    tex: enabled.has("pymdownx.arithmatex") || enabled.has("mdx_math") ? tex : undefined,
    iconSets: hasIcons ? iconSets : [],
  };
}

function codeOf(enabled: Enabled): PythonCode {
  const isPymdown = enabled.has("pymdownx.highlight") || enabled.has("pymdownx.superfences");
  const options = enabled.get(isPymdown ? "pymdownx.highlight" : "codehilite");
  const usualClass = isPymdown ? "highlight" : "codehilite";
  const isHighlighted = isPymdown || enabled.has("codehilite");
  return {
    className: isHighlighted ? (options?.text("css_class") ?? usualClass) : undefined,
    isColoured: isHighlighted && (options?.flag("use_pygments") ?? true),
    hasLanguageClass: options?.flag("pygments_lang_class") ?? false,
    hasLineNumbers: options?.flag("linenums") ?? false,
    aliases: (options?.list("extend_pygments_lang") ?? []).map((each) => [
      each.text("name") ?? "",
      each.text("lang") ?? "",
    ]),
    customFences: (enabled.get("pymdownx.superfences")?.list("custom_fences") ?? []).map(customFenceOf),
  };
}

function customFenceOf(fence: Setting): PythonCode["customFences"][number] {
  const name = fence.text("name") ?? "";
  const format = fence.get("format");
  const formatName = (format?.isMapping === true ? format.text(APPLIED) : format?.field.text()) ?? "";
  if (format !== undefined && !/^pymdownx\.superfences\.fence_(?:code|div)_format$/.test(formatName)) {
    format.warn(`the function "${formatName}" is Python, so a "${name}" fence is shown as it is written`);
  }
  return { name, className: fence.text("class") ?? "", isDiv: formatName.endsWith("div_format") };
}

function snippetsOf(snippets: Setting | undefined, docsPath: string): object {
  const texts = (key: string): string[] => (snippets?.list(key) ?? []).map(({ field }) => field.text());
  const folders = texts("base_path").map((path) => path.replace(/^\$docs_dir/, docsPath).replace(/^\$config_dir/, "."));
  if (folders.includes("$page_dir")) snippets?.warn("snippets cannot be found from each page's own folder");
  return { snippetFolders: folders.length > 0 ? folders : ["."], appendedSnippets: texts("auto_append") };
}
