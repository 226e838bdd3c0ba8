import type { MarkdownIt, StateBlock } from "markdown-it";
import { type Body, INTERRUPTS, matchLine, pushElement, pushInline, readBody, textOfLine } from "../blocks.js";
import { warn } from "../conversion.js";
import { startingWith } from "../rules.js";
import { pushTabSet } from "../syntax/tabs.js";

const OPENING = /^(\/{3,}) *([\w-]+) *(?:\| *(.*))?$/;
const OPTION = /^([\w-]+): *(.*)/;
const OPTIONS = new Set(["type", "open", "new", "select"]);

interface Block {
  readonly name: string;
  readonly line: number;
  readonly title: string | undefined;
  readonly options: ReadonlyMap<string, string>;
  readonly body: Body;
  /** The line after its closing slashes. */
  readonly end: number;
}

/** PyMdown's `/// note | Title` … `///`, for admonitions, details, tabs and captions. `names` are those in use. */
export function slashBlocks(md: MarkdownIt, names: readonly string[]): void {
  const rule = (state: StateBlock, line: number, endLine: number, silent: boolean): boolean => {
    const name = matchLine(state, line, OPENING)?.[2];
    if (name === undefined || !names.includes(name)) return false;
    if (silent) return true;
    const block = blockAt(state, line, endLine) as Block;
    if (name === "tab") return pushTabs(state, block, endLine);
    if (name === "caption") pushCaption(state, block);
    else pushNote(state, block);
    state.line = block.end;
    return true;
  };
  md.block.ruler.before("table", "slash_block", startingWith("/", rule), INTERRUPTS);
}

/** One that is never closed ends with the block around it. */
function blockAt(state: StateBlock, line: number, endLine: number): Block | undefined {
  const [, slashes, name = "", title] = (line < endLine && matchLine(state, line, OPENING)) || [];
  const indent = state.sCount[line]!;
  if (slashes === undefined || indent < state.blkIndent) return undefined;
  const options = new Map<string, string>();
  let start = line + 1;
  for (; start < endLine && state.sCount[start]! >= indent + 4 && !state.isEmpty(start); start++) {
    const [, key, value = ""] = OPTION.exec(textOfLine(state, start)) ?? [];
    if (key === undefined && options.size === 0) break;
    if (key !== undefined) options.set(key, value.trim());
    if (key !== undefined && !OPTIONS.has(key))
      warn(state.env, start, `the option "${key}" of a block is not supported`);
  }
  const isClosing = (at: number): boolean => state.sCount[at] === indent && textOfLine(state, at).trimEnd() === slashes;
  let end = start;
  while (end < endLine && !isClosing(end) && (state.isEmpty(end) || state.sCount[end]! >= state.blkIndent)) end++;
  const body = { start, end, indent: state.blkIndent };
  return { name, line, title, options, body, end: end < endLine && isClosing(end) ? end + 1 : end };
}

function pushNote(state: StateBlock, { name, line, title, options, body }: Block): void {
  const kind = options.get("type") ?? (name === "admonition" || name === "details" ? "" : name);
  const heading = title ?? kind.replace(/^./, (letter) => letter.toUpperCase());
  const pushHeading = (): void => pushInline(state, heading, line);
  const isFolded = name === "details";
  const classes = isFolded ? kind : `admonition ${kind}`.trim();
  const attributes = {
    ...(classes !== "" && { class: classes }),
    ...(isOn(options.get("open")) && { open: "open" }),
  };
  pushElement(state, isFolded ? "folded" : "admonition", isFolded ? "details" : "div", attributes, () => {
    if (isFolded) pushElement(state, "folded_title", "summary", {}, pushHeading);
    else if (heading !== "") pushElement(state, "admonition_title", "p", { class: "admonition-title" }, pushHeading);
    readBody(state, body);
  });
}

function pushTabs(state: StateBlock, first: Block, endLine: number): boolean {
  const blocks = [first];
  for (const { end } of blocks) {
    const line = state.skipEmptyLines(end);
    const next = matchLine(state, line, OPENING)?.[2] === "tab" ? blockAt(state, line, endLine) : undefined;
    if (next !== undefined && !isOn(next.options.get("new"))) blocks.push(next);
  }
  const tabs = blocks.map(({ line, title = "", options, body }) => ({
    line,
    label: title,
    flags: isOn(options.get("select")) ? "+" : "",
    body,
  }));
  pushTabSet(state, tabs);
  state.line = blocks.at(-1)!.end;
  return true;
}

/** Makes a figure of the block above. */
function pushCaption(state: StateBlock, { body }: Block): void {
  const { tokens } = state;
  const start = tokens.findLastIndex(
    ({ level, nesting }) => level < state.level || (level === state.level && nesting >= 0),
  );
  const above = tokens[start]?.level === state.level ? tokens.splice(start) : [];
  pushElement(state, "figure", "figure", {}, () => {
    for (const token of above) tokens.push(Object.assign(token, { level: token.level + 1 }));
    pushElement(state, "caption", "figcaption", {}, () => readBody(state, body));
  });
}

function isOn(option: string | undefined): boolean {
  return /^(?:true|yes|on)$/i.test(option ?? "");
}
