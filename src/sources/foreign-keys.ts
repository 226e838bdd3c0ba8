import type { Field } from "./field.js";
import type { ForeignKey } from "./page-fields.js";

/** A path, as opposed to the address of another site that a link post is about. */
const LOCAL_PATH = /^(?![a-z][a-z\d+.-]*:|\/\/)\S/i;

/** Whether a value is one that another generator would obey. */
const MEANS_SOMETHING: Readonly<Record<ForeignKey, (field: Field, text: string) => boolean>> = {
  published: (field) => field.optionalFlag() === false,
  status: (_field, text) => /^(?:draft|hidden)$/i.test(text),
  url: (_field, text) => LOCAL_PATH.test(text),
  path: (_field, text) => LOCAL_PATH.test(text),
};

/** Those that hold a page back come first. */
export const FOREIGN_KEYS = Object.keys(MEANS_SOMETHING) as readonly ForeignKey[];

/** Pelican's metadata: two or more lines of `Key: value` at the top, with no fences. */
const BARE_HEADER = /^(?:[\w-]+:(?: .*)?(?:\n|$)){2,}/;

export function foreignKeyOf(field: Field, name: string): ForeignKey | undefined {
  const key = FOREIGN_KEYS.find((each) => each === name);
  const { node } = field;
  return key && node.kind === "scalar" && !field.isEmpty && MEANS_SOMETHING[key](field, node.text.trim())
    ? key
    : undefined;
}

/** Whether Pelican would hold back this page, which has no front matter of ours. */
export function hasBareStatus(text: string): boolean {
  return /^status: *(?:draft|hidden) *$/im.test(BARE_HEADER.exec(text)?.[0] ?? "");
}
