import type { MarkdownIt, Ruler, StateBlock, StateInline } from "markdown-it";
import { type Rule, ruleNamed } from "../rules.js";

type InlineRule = Rule<[state: StateInline, silent: boolean]>;
type BlockRule = Rule<[state: StateBlock, line: number, endLine: number, silent: boolean]>;

/** The characters at which the inline rules of markdown-it and its footnotes can match. */
const INLINE_STARTS = new Map([
  ["linkify", ":"],
  ["newline", "\n"],
  ["escape", "\\"],
  ["backticks", "`"],
  ["strikethrough", "~"],
  ["emphasis", "*_"],
  ["link", "["],
  ["image", "!"],
  ["footnote_inline", "^"],
  ["footnote_ref", "["],
  ["autolink", "<"],
  ["html_inline", "<"],
  ["entity", "&"],
]);

/** The same for their block rules, at the first character of a line. The others can match any line. */
const BLOCK_STARTS = new Map([
  ["fence", "`~"],
  ["blockquote", ">"],
  ["hr", "*-_"],
  ["list", "*-+0123456789"],
  ["footnote_def", "["],
  ["reference", "["],
  ["html_block", "<"],
  ["heading", "#"],
]);

/** Where markdown-it ends a run of text, so that any rule may look at what follows. */
const ALL_STOPS = "\n!#$%&*+-:<=>@[\\]^_`{}~";
const ASCII_SIZE = 128;

/**
 * Offers each position only to the rules that can match there, where markdown-it would try them all. A rule that a
 * plugin adds or replaces is offered every position, in its usual turn.
 */
export function dispatch(md: MarkdownIt): void {
  const text = ruleNamed(md.inline.ruler, "text");
  joinRules(md.inline.ruler, INLINE_STARTS, (rules, startsOf) => {
    const starts = rules.filter((rule) => rule !== text).map(startsOf);
    // `]` ends a link's text.
    const stops = starts.includes(undefined) ? ALL_STOPS : `${starts.join("")}]`;
    const quickText = textRule(stops);
    const rulesAt = byCharacter(stops, (character) =>
      rules.flatMap((rule) => {
        if (rule === text) return stops.includes(character) ? [] : [quickText];
        return startsOf(rule)?.includes(character) === false ? [] : [rule];
      }),
    );
    return (state, silent) => {
      for (const rule of rulesAt(state.src.charCodeAt(state.pos))) if (rule(state, silent)) return true;
      return false;
    };
  });
  joinRules(md.block.ruler, BLOCK_STARTS, (rules, startsOf): BlockRule => {
    const rulesAt = byCharacter(rules.map(startsOf).join(""), (character) =>
      rules.filter((rule) => startsOf(rule)?.includes(character) !== false),
    );
    return (state, line, endLine, silent) => {
      for (const rule of rulesAt(state.src.charCodeAt(state.bMarks[line]! + state.tShift[line]!))) {
        if (rule(state, line, endLine, silent)) return true;
      }
      return false;
    };
  });
}

/** Makes each of the ruler's chains one rule. */
function joinRules<Args extends unknown[]>(
  ruler: Ruler<Args, boolean>,
  startsByName: ReadonlyMap<string, string>,
  join: (rules: readonly Rule<Args>[], startsOf: (rule: Rule<Args>) => string | undefined) => Rule<Args>,
): void {
  const known = new Map(ruler.__rules__.map(({ name, fn }) => [fn, startsByName.get(name)]));
  const getRules = ruler.getRules.bind(ruler);
  const chains = new Map<string, { rules: Rule<Args>[]; joined: Rule<Args>[] }>();
  ruler.getRules = (name) => {
    // markdown-it makes this list anew whenever its rules change.
    const rules = getRules(name);
    if (rules.length === 0) return rules;
    let chain = chains.get(name);
    if (chain?.rules !== rules) {
      chains.set(name, (chain = { rules, joined: [join(rules, (rule) => rule.firstCharacters ?? known.get(rule))] }));
    }
    return chain.joined;
  };
}

/** Works out `valueAt` once for each of `marks`, and once for all other characters, and looks it up by code. */
function byCharacter<Value>(marks: string, valueAt: (character: string) => Value): (code: number) => Value {
  const elsewhere = valueAt("a");
  const table = Array.from({ length: ASCII_SIZE }, () => elsewhere);
  for (const mark of new Set(marks)) table[mark.charCodeAt(0)] = valueAt(mark);
  return (code) => (code < ASCII_SIZE ? table[code]! : elsewhere);
}

/** Takes the text up to the next of `stops`. */
function textRule(stops: string): InlineRule {
  const run = RegExp(`[^${stops.replace(/[\\\]^-]/g, "\\$&")}]*`, "y");
  return (state, silent) => {
    run.lastIndex = state.pos;
    run.test(state.src);
    const end = Math.min(run.lastIndex, state.posMax);
    if (end <= state.pos) return false;
    if (!silent) state.pending += state.src.slice(state.pos, end);
    state.pos = end;
    return true;
  };
}
