import type { Diagnostic } from "./diagnostic.js";
import type { Field } from "./field.js";

/** One line of `nav`: a page, a link or a group. */
export interface NavItem {
  readonly title: string | undefined;
  /** A file of `content/`, or a URL. A group has none. */
  readonly target: string | undefined;
  readonly children: readonly NavItem[];
  /** Places a message at the item's line. */
  locate(message: string): Diagnostic;
}

const MARKDOWN_FILE = /^[^:]*\.(?:md|markdown)(?:#.*)?$/i;
const FORMS = 'Write "- a.md", "- Title: a.md", "- Title: https://…", or "- Title:" above an indented list.';

/**
 * Reads `nav` if it has MkDocs' shape and names a Markdown file. Any other `nav` is a key of the site's own.
 * @param isCertain It can be nothing else, so only the items that have no such shape are left out.
 */
export function readNav(field: Field, isCertain: boolean = false): NavItem[] | undefined {
  if (field.node.kind !== "list" && !isCertain) return undefined;
  const misshapen: Field[] = [];
  const items = readItems(field, misshapen, isCertain);
  if (isCertain) {
    for (const item of misshapen)
      item.warn(item.error("this is no page, link or group, so nav leaves it out", FORMS).diagnostic);
    return items;
  }
  if (!items.some(namesMarkdown)) return undefined;
  const [first] = misshapen;
  if (first === undefined) return items;
  first.warn(first.error("nav is not used for site.tree, as this is no page, link or group", FORMS).diagnostic);
  return undefined;
}

/** @param takesMappings Whether a mapping of titles may stand for a list, as MkDocs itself allows. */
function readItems(list: Field, misshapen: Field[], takesMappings: boolean): NavItem[] {
  return list.items().flatMap((item) => {
    const isTitled = item.node.kind === "map";
    const values = isTitled ? item.fields() : [item];
    const isGroup = ({ node }: Field): boolean =>
      isTitled && (node.kind === "list" || (takesMappings && node.kind === "map"));
    const isSound = (value: Field): boolean => isGroup(value) || (value.node.kind === "scalar" && !value.isEmpty);
    if ((values.length !== 1 && !takesMappings) || !values.every(isSound)) {
      misshapen.push(item);
      return [];
    }
    return values.map((value) => ({
      title: isTitled ? value.name : undefined,
      target: isGroup(value) ? undefined : value.text().trim(),
      children: isGroup(value) ? readItems(value, misshapen, takesMappings) : [],
      locate: (message: string) => value.source.diagnostic(value.node.offset, message),
    }));
  });
}

function namesMarkdown({ target = "", children }: NavItem): boolean {
  return MARKDOWN_FILE.test(target) || children.some(namesMarkdown);
}
