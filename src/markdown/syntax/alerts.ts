import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { titleOfKind } from "../languages/titles.js";

const ALERT_LINE = /^\[!(note|tip|important|warning|caution)\](?:[ \t]+(.*))?(?:\n|$)/i;

/** Turns a quote that starts with `[!NOTE]` or the like into GitHub's alert. Text after the mark is its title. */
export function alerts(md: MarkdownIt): void {
  md.core.ruler.before("inline", "alerts", convertQuotes);
}

function convertQuotes(state: StateCore): void {
  const { tokens } = state;
  if (!state.src.includes("[!")) return;
  const converted: Token[] = [];
  const quoteIsAlert: boolean[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    converted.push(token);
    if (token.type === "blockquote_close" && quoteIsAlert.pop()) retype(token, "alert_close");
    if (token.type !== "blockquote_open") continue;
    const inline = tokens[index + 1]?.type === "paragraph_open" ? tokens[index + 2] : undefined;
    const mark = inline && ALERT_LINE.exec(inline.content);
    quoteIsAlert.push(Boolean(mark));
    if (!mark) continue;
    const kind = mark[1]!.toLowerCase();
    retype(token, "alert_open");
    token.attrJoin("class", `markdown-alert markdown-alert-${kind}`);
    converted.push(...titleTokens(state, token, mark[2]?.trim() || titleOfKind(state.env, kind)));
    inline.content = inline.content.slice(mark[0].length).trimStart();
    inline.map &&= [inline.map[0] + 1, inline.map[1]];
    // A paragraph that held only the mark goes, with its two ends.
    if (inline.content === "") index += 3;
  }
  state.tokens = converted;
}

function retype(token: Token, type: string): void {
  token.type = type;
  token.tag = "div";
}

function titleTokens(state: StateCore, alert: Token, title: string): Token[] {
  const shared = { block: true, level: alert.level + 1 };
  return [
    Object.assign(new state.Token("alert_title_open", "p", 1), shared, { attrs: [["class", "markdown-alert-title"]] }),
    Object.assign(new state.Token("inline", "", 0), shared, { content: title, children: [], map: alert.map }),
    Object.assign(new state.Token("alert_title_close", "p", -1), shared),
  ];
}
