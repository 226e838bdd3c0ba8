import { SiteError, type Warn } from "./diagnostic.js";
import { findFrontMatter } from "./fences.js";
import { Field } from "./field.js";
import { hasBareStatus } from "./foreign-keys.js";
import { parseJson } from "./formats/json.js";
import { parseToml } from "./formats/toml.js";
import { isNull, type Tree } from "./formats/tree.js";
import { adviceOnYaml, parseYaml } from "./formats/yaml.js";
import type { FrontMatter } from "./page-fields.js";
import { type PageOptions, readPageKeys } from "./page-keys.js";
import { countLineEnds, Source } from "./source.js";

const PARSERS = { yaml: parseYaml, toml: parseToml, json: parseJson };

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
  const block = findFrontMatter(new Source(path, text), warn);
  if (!block) return { frontMatter: hasBareStatus(text) ? { foreign: ["status"] } : {}, body: text, bodyLine: 1 };
  const parse = (): FrontMatter => {
    try {
      return readPageKeys(mappingOf(PARSERS[block.language](block.matter, warn), warn), options);
    } catch (error) {
      // A document's keys hide nothing, so it is safe to publish without them.
      if (options.isDocument !== true || !(error instanceof SiteError)) throw error;
      warn({ ...error.diagnostic, message: `the front matter is left out: ${error.message}` });
      return {};
    }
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
