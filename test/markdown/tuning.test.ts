import { tests } from "commonmark-spec";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import footnotes from "markdown-it-footnote";
import { expect, test } from "vitest";
import { dispatch } from "../../src/markdown/tuning/dispatch.js";
import { quickStates } from "../../src/markdown/tuning/quick-states.js";
import { quickTags } from "../../src/markdown/tuning/quick-tags.js";
import { shortcuts } from "../../src/markdown/tuning/shortcuts.js";
import { markdownText } from "./markdown-text.js";

function pair(options = {}) {
  const make = () => new MarkdownIt({ html: true, linkify: true, ...options });
  return {
    plain: make().use(footnotes),
    tuned: make().use(quickStates, MarkdownIt).use(quickTags).use(shortcuts).use(footnotes).use(dispatch),
  };
}

function expectSame({ plain, tuned }, text) {
  expect(JSON.stringify(tuned.parse(text, {}))).toBe(JSON.stringify(plain.parse(text, {})));
  expect(tuned.render(text)).toBe(plain.render(text));
}

test.each([{}, { html: false, typographer: true }])("tuning changes no token and no byte with %j", (options) => {
  const parsers = pair(options);
  for (const { markdown } of tests) expectSame(parsers, markdown.replaceAll("→", "\t"));
  fc.assert(
    fc.property(markdownText, (text) => expectSame(parsers, text)),
    { seed: 1, numRuns: 2000 },
  );
});

test("a plugin's rules, added or put in another's place, see what they would see untuned", () => {
  const takes = (characters) => (state, silent) => {
    if (!characters.includes(state.src[state.pos])) return false;
    if (!silent) state.push("text", "", 0).content = `(${state.pos})`;
    state.pos++;
    return true;
  };
  const takesLine = (state, line, _endLine, silent) => {
    if (!"T字=".includes(state.src[state.bMarks[line]])) return false;
    if (!silent) state.push("hr", "hr", 0).map = [line, (state.line = line + 1)];
    return true;
  };
  const parsers = pair();
  for (const md of Object.values(parsers)) {
    md.render("*Used* before the plugin");
    md.inline.ruler.before("text", "letters", takes("wé"));
    md.inline.ruler.push("marks", takes("@-{"));
    md.inline.ruler.at("entity", takes("#"));
    md.block.ruler.at("hr", takesLine, { alt: ["paragraph"] });
  }
  fc.assert(
    fc.property(markdownText, (text) => expectSame(parsers, text)),
    { seed: 3, numRuns: 500 },
  );
});

test("URLs are normalised as markdown-it does it", () => {
  const { plain, tuned } = pair();
  const part = fc.constantFrom(
    "http://",
    "https://",
    "HTTP:",
    "xn--",
    "a".repeat(62),
    ..."aZ0./?#=&~+,-_:@%é []".split(""),
  );
  fc.assert(
    fc.property(
      fc.string({ unit: part, maxLength: 8 }),
      (url) => tuned.normalizeLink(url) === plain.normalizeLink(url),
    ),
    { seed: 2, numRuns: 30_000 },
  );
});

test("the quick tokens and states have every field and method of markdown-it's", () => {
  const { plain, tuned } = pair();
  const fields = (object) => Object.keys(object).toSorted();
  for (const stage of ["block", "inline"]) {
    const [ours, theirs] = [tuned, plain].map((md) => new md[stage].State("text", md, {}, []));
    expect(fields(ours)).toEqual(fields(theirs));
    expect(ours).toBeInstanceOf(theirs.constructor);
    expect(ours.push("a", "a", 0)).toBeInstanceOf(MarkdownIt.Token);
  }
});

test.each([
  ["example.com", (md) => md.linkify.set({ fuzzyLink: true })],
  ["tel:123", (md) => md.linkify.add("tel:", { validate: () => 3 })],
])("a plugin can make %s a link", (address, plugin) => {
  const { tuned } = pair();
  expect(tuned.render(`See ${address}`)).not.toContain("<a");
  expect(tuned.use(plugin).render(`See ${address}`)).toContain(`>${address}</a>`);
});
