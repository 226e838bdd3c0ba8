/** The options of an environment that decide how text is cut into tokens. */
export interface SyntaxOptions {
  blockStartString: string;
  blockEndString: string;
  variableStartString: string;
  variableEndString: string;
  commentStartString: string;
  commentEndString: string;
  lineStatementPrefix: string | null;
  lineCommentPrefix: string | null;
  trimBlocks: boolean;
  lstripBlocks: boolean;
  newlineSequence: "\n" | "\r\n" | "\r";
  keepTrailingNewline: boolean;
}

export const DEFAULT_SYNTAX: Readonly<SyntaxOptions> = {
  blockStartString: "{%",
  blockEndString: "%}",
  variableStartString: "{{",
  variableEndString: "}}",
  commentStartString: "{#",
  commentEndString: "#}",
  lineStatementPrefix: null,
  lineCommentPrefix: null,
  trimBlocks: false,
  lstripBlocks: false,
  newlineSequence: "\n",
  keepTrailingNewline: false,
};

/** Python's whitespace, which is not quite JavaScript's `\s`. */
const BLANKS = String.raw`\t\v\f\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000`;
export const SPACE = String.raw`[\n\r${BLANKS}]`;
const LINE_START = String.raw`(?<![^\n])`;

export type TagKind = "raw" | "block" | "variable" | "comment" | "linestatement" | "linecomment";

export interface Delimiters {
  /** Finds the next tag. Group `i + 1` matches for `kinds[i]`, and holds the tag's `-` or `+`, if any. */
  readonly opening: RegExp;
  readonly kinds: readonly TagKind[];
  readonly closing: Readonly<Record<TagKind, RegExp>>;
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function openingPatterns(options: SyntaxOptions): [TagKind, string][] {
  const candidates: [TagKind, string | null, string][] = [
    ["variable", options.variableStartString, ""],
    ["linestatement", options.lineStatementPrefix, String.raw`${LINE_START}[ \t\v]*`],
    ["linecomment", options.lineCommentPrefix, `(?<![\\r${BLANKS}])[${BLANKS}]*`],
    ["comment", options.commentStartString, ""],
    ["block", options.blockStartString, ""],
  ];
  // The longest delimiter wins where one is the start of another.
  return candidates
    .flatMap(([kind, text, before]) => (text ? [{ kind, text, before }] : []))
    .sort((a, b) => b.text.length - a.text.length)
    .map(({ kind, text, before }) => [kind, `${before}${literal(text)}([-+]?)`]);
}

export function compileDelimiters(options: SyntaxOptions): Delimiters {
  const trimmed = (end: string): string => `-${literal(end)}${SPACE}*|${literal(end)}`;
  const blockLike = (end: string): string => `\\+${literal(end)}|${trimmed(end)}${options.trimBlocks ? "\\n?" : ""}`;
  const tag = (name: string): string => `${literal(options.blockStartString)}([-+]?)${SPACE}*${name}${SPACE}*`;
  const openings: [TagKind, string][] = [
    ["raw", `${tag("raw")}(?:${trimmed(options.blockEndString)})`],
    ...openingPatterns(options),
  ];
  return {
    opening: new RegExp(openings.map(([, pattern]) => pattern).join("|"), "g"),
    kinds: openings.map(([kind]) => kind),
    closing: {
      raw: new RegExp(`${tag("endraw")}(?:${blockLike(options.blockEndString)})`, "g"),
      comment: new RegExp(blockLike(options.commentEndString), "g"),
      linecomment: /(?=\n|$)/g,
      block: new RegExp(blockLike(options.blockEndString), "y"),
      variable: new RegExp(trimmed(options.variableEndString), "y"),
      linestatement: new RegExp(`${SPACE}*(?:\\n|$)`, "y"),
    },
  };
}
