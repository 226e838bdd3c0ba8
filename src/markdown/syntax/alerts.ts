import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { pushElement, pushInline, textOfLine } from "../blocks.js";
import { titleOfKind } from "../languages/titles.js";
import { startingWith } from "../rules.js";

const ALERT_LINE = /^\[!(?<kind>note|tip|important|warning|caution)\](?:[ \t]+(?<title>.*))?(?:\n|$)/i;
const CALLOUT_LINE = /^\[!(?<kind>[\p{L}\p{N}_-]+)\](?<fold>[+-])?(?:[ \t]+(?<title>.*))?(?:\n|$)/u;

/** Turns a quote that starts with `[!NOTE]` or the like into GitHub's alert. Text after the mark is its title. */
export function alerts(md: MarkdownIt): void {
  addAlerts(md, "alerts", ALERT_LINE);
}

/** Obsidian's alerts are of any kind, and fold if `-` or `+` follows the mark. */
export function callouts(md: MarkdownIt): void {
  addAlerts(md, "callouts", CALLOUT_LINE);
}

function addAlerts(md: MarkdownIt, name: string, markLine: RegExp): void {
  const rule = (state: StateBlock, line: number): boolean => readMarkAlone(state, line, markLine);
  md.block.ruler.before("table", name, startingWith("[", rule));
  md.core.ruler.before("inline", name, (state) => convertQuotes(state, markLine));
}

/** Keeps the mark from becoming part of a term or heading below it. A line that can only go on a paragraph stays with it. */
function readMarkAlone(state: StateBlock, line: number, markLine: RegExp): boolean {
  if (state.tokens.at(-1)?.type !== "blockquote_open") return false;
  const text = textOfLine(state, line).trimEnd();
  const indentBelow = state.sCount[line + 1]!;
  if (indentBelow < 0 || indentBelow >= 4 || !markLine.test(text)) return false;
  pushElement(state, "paragraph", "p", {}, () => pushInline(state, text, line));
  state.line = line + 1;
  return true;
}

function convertQuotes(state: StateCore, markLine: RegExp): void {
  const { tokens } = state;
  if (!state.src.includes("[!")) return;
  const converted: Token[] = [];
  const quotes: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    converted.push(token);
    if (token.type === "blockquote_close") {
      const { type, tag } = quotes.pop()!;
      if (type === "alert_open") Object.assign(token, { type: "alert_close", tag });
    }
    if (token.type !== "blockquote_open") continue;
    quotes.push(token);
    const inline = tokens[index + 1]?.type === "paragraph_open" ? tokens[index + 2] : undefined;
    const mark = inline && markLine.exec(inline.content);
    if (!mark) continue;
    const { title, fold } = mark.groups!;
    const kind = mark.groups!.kind!.toLowerCase();
    Object.assign(token, { type: "alert_open", tag: fold ? "details" : "div" });
    // A stylesheet knows the kinds that GitHub lacks as those of admonitions.
    token.attrJoin("class", `markdown-alert markdown-alert-${kind}${markLine === CALLOUT_LINE ? ` ${kind}` : ""}`);
    if (fold === "+") token.attrSet("open", "open");
    converted.push(...titleTokens(state, token, title?.trim() || titleOfKind(state.env, kind)));
    inline.content = inline.content.slice(mark[0].length).trimStart();
    inline.map &&= [inline.map[0] + 1, inline.map[1]];
    // A paragraph that held only the mark goes, with its two ends.
    if (inline.content === "") index += 3;
  }
  state.tokens = converted;
}

function titleTokens(state: StateCore, alert: Token, title: string): Token[] {
  const shared = { block: true, level: alert.level + 1 };
  const tag = alert.tag === "details" ? "summary" : "p";
  return [
    Object.assign(new state.Token("alert_title_open", tag, 1), shared, { attrs: [["class", "markdown-alert-title"]] }),
    Object.assign(new state.Token("inline", "", 0), shared, { content: title, children: [], map: alert.map }),
    Object.assign(new state.Token("alert_title_close", tag, -1), shared),
  ];
}
