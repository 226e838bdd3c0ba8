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

/** Reads `nav` if it has MkDocs' shape and names a Markdown file. Any other `nav` is a key of the site's own. */
export function readNav(field: Field): NavItem[] | undefined {
  if (field.node.kind !== "list") return undefined;
  const misshapen: Field[] = [];
  const items = readItems(field, misshapen);
  if (!items.some(namesMarkdown)) return undefined;
  const [first] = misshapen;
  if (first === undefined) return items;
  const forms = 'Write "- a.md", "- Title: a.md", "- Title: https://…", or "- Title:" above an indented list.';
  first.warn(first.error("nav is not used for site.tree, as this is no page, link or group", forms).diagnostic);
  return undefined;
}

function readItems(list: Field, misshapen: Field[]): NavItem[] {
  return list.items().flatMap((item) => {
    const [titled, another] = item.node.kind === "map" ? item.fields() : [];
    const value = titled ?? item;
    const isGroup = titled?.node.kind === "list";
    if (another !== undefined || (!isGroup && (value.node.kind !== "scalar" || value.isEmpty))) {
      misshapen.push(item);
      return [];
    }
    return {
      title: titled?.name,
      target: isGroup ? undefined : value.text().trim(),
      children: isGroup ? readItems(value, misshapen) : [],
      locate: (message: string) => value.source.diagnostic(value.node.offset, message),
    };
  });
}

function namesMarkdown({ target = "", children }: NavItem): boolean {
  return MARKDOWN_FILE.test(target) || children.some(namesMarkdown);
}
