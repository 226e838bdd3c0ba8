import type { MarkdownIt, StateInline } from "markdown-it";

type InlineRule = (state: StateInline, silent: boolean) => boolean;

/** The characters at which each inline rule of markdown-it and its footnotes can match. */
const FIRST_CHARACTERS = new Map([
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

/** Where markdown-it ends a run of text, so that any rule may look at what follows. */
const ALL_STOPS = "\n!#$%&*+-:<=>@[\\]^_`{}~";
/** The stops that matter while no plugin has added a rule. `]` ends a link's text. */
const KNOWN_STOPS = `${[...FIRST_CHARACTERS.values()].join("")}]`;
const ASCII_SIZE = 128;

/**
 * Offers each position only to the rules that can match there, where markdown-it would try them all. A rule that a
 * plugin adds or replaces is offered every position, in its usual turn.
 */
export function inlineDispatch(md: MarkdownIt): void {
  const { ruler } = md.inline;
  const known = new Map(ruler.__rules__.map(({ name, fn }) => [fn, name]));
  const getRules = ruler.getRules.bind(ruler);
  let current: { rules: InlineRule[]; dispatched: InlineRule[] } | undefined;
  ruler.getRules = (chain) => {
    // markdown-it makes this list anew whenever its rules change.
    const rules = getRules(chain);
    if (chain !== "") return rules;
    if (current?.rules !== rules) current = { rules, dispatched: [dispatcher(rules, known)] };
    return current.dispatched;
  };
}

function dispatcher(rules: readonly InlineRule[], known: ReadonlyMap<InlineRule, string>): InlineRule {
  const firstCharacters = (rule: InlineRule): string | undefined => FIRST_CHARACTERS.get(known.get(rule) ?? "");
  const isText = (rule: InlineRule): boolean => known.get(rule) === "text";
  const stops = rules.every((rule) => isText(rule) || firstCharacters(rule)) ? KNOWN_STOPS : ALL_STOPS;
  const text = textRule(stops);
  const rulesAt = (character: string): InlineRule[] =>
    rules.flatMap((rule) => {
      if (isText(rule)) return stops.includes(character) ? [] : [text];
      return firstCharacters(rule)?.includes(character) === false ? [] : [rule];
    });
  const elsewhere = rulesAt("a");
  const table = Array.from({ length: ASCII_SIZE }, () => elsewhere);
  for (const stop of stops) table[stop.charCodeAt(0)] = rulesAt(stop);

  return (state, silent) => {
    const code = state.src.charCodeAt(state.pos);
    for (const rule of code < ASCII_SIZE ? table[code]! : elsewhere) if (rule(state, silent)) return true;
    return false;
  };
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
