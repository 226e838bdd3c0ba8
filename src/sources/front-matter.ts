import type GrayMatter from "gray-matter";
import type { Warn } from "./diagnostic.js";
import { type Block, findFrontMatter } from "./fences.js";
import { Field } from "./field.js";
import { parseJson } from "./formats/json.js";
import { parseToml } from "./formats/toml.js";
import { isNull, type Tree } from "./formats/tree.js";
import { adviceOnYaml, parseYaml } from "./formats/yaml.js";
import { lazyLibrary } from "./lazy.js";
import type { FrontMatter } from "./page-fields.js";
import { type PageOptions, readPageKeys } from "./page-keys.js";
import { countLineEnds, Source } from "./source.js";

const grayMatter = lazyLibrary<typeof GrayMatter>("gray-matter");

const PARSERS = { yaml: parseYaml, toml: parseToml, json: parseJson };
/** Decoded text holds no NUL, so no line of a block can be taken for this fence. */
const FENCE = "\0";

export interface ParsedPage {
  readonly frontMatter: FrontMatter;
  readonly body: string;
  /** The 1-based line of the file on which the body starts. */
  readonly bodyLine: number;
}

/**
 * Splits the decoded text of a page into its checked front matter and its body.
 * @param recall Gives the front matter that this text above the body is known to hold, which spares parsing it.
 */
export function parsePage(
  text: string,
  path: string,
  options: PageOptions,
  warn: Warn,
  recall?: (aboveBody: string) => FrontMatter | undefined,
): ParsedPage {
  const file = new Source(path, text);
  const block = findFrontMatter(file, warn);
  if (!block) return { frontMatter: {}, body: text, bodyLine: 1 };
  const parse = (): FrontMatter => {
    const tree = parseBlock(file, block, warn);
    return tree ? readPageKeys(mappingOf(tree, warn), options) : {};
  };
  return {
    frontMatter: recall?.(text.slice(0, block.bodyStart)) ?? parse(),
    body: text.slice(block.bodyStart),
    bodyLine: countLineEnds(text, block.bodyStart) + 1,
  };
}

function mappingOf(tree: Tree, warn: Warn): Field {
  const { root, source } = tree;
  if (root.kind === "map" || isNull(root)) return Field.root("front matter", tree, warn);
  throw source.error(root.offset, "front matter must be keys and values", adviceOnYaml(source.lineAt(root.offset)));
}

/**
 * gray-matter gets the block between fences of our own, so that the file cannot choose its engine,
 * and without the body, which it would copy.
 */
function parseBlock({ path, text }: Source, { language, start, end }: Block, warn: Warn): Tree | undefined {
  const lineAbove = countLineEnds(text, start);
  const engine = (matter: string): Tree => PARSERS[language](new Source(path, matter, lineAbove), warn);
  const inside = text.slice(start, end);
  const { data } = grayMatter()(`${FENCE}\n${inside}\n${FENCE}`, {
    delimiters: FENCE,
    language,
    engines: { [language]: engine },
  });
  return "root" in data ? (data as Tree) : undefined;
}
