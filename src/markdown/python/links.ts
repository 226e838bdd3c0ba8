import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { matchLine } from "../blocks.js";
import { ruleNamed, startingWith } from "../rules.js";

const DEFINITION = /^\[[^^[\]][^[\]]*\]: *\S+(?: +["'(].*["')])?$/;
const SPACED_REFERENCE = /(\[[^[\]]+\])(\s)\[([^[\]]+)\](?![([])/y;
const SPACED_URL = /(?<=\()[^\s()<>"']+(?: +[^\s()<>"']+)+(?= *\)| +["'])/y;

/** The links that Python-Markdown reads and CommonMark does not. */
export function pythonLinks(md: MarkdownIt): void {
  // Raw HTML may hold any link, so there is nothing to gain by refusing one here.
  md.validateLink = () => true;
  allowLooseReferences(md);
  allowSpacesInUrls(md);
}

/** A link's definition needs no blank line above it, and `[text] [name]` may have a space. */
function allowLooseReferences(md: MarkdownIt): void {
  const definition = ruleNamed(md.block.ruler, "reference");
  const rule = (state: StateBlock, line: number, endLine: number, silent: boolean): boolean =>
    silent ? matchLine(state, line, DEFINITION) !== null : definition(state, line, endLine, false);
  md.block.ruler.at("reference", startingWith("[", rule), { alt: ["paragraph"] });
  const link = ruleNamed(md.inline.ruler, "link");
  const spacedLink = (state: StateInline, silent: boolean): boolean => {
    const { src, pos, env } = state;
    SPACED_REFERENCE.lastIndex = pos;
    const [written, text, gap, name = ""] = SPACED_REFERENCE.exec(src) ?? [];
    const isDefined = written !== undefined && env.references?.[md.utils.normalizeReference(name)] !== undefined;
    if (!isDefined || pos + written.length > state.posMax) return link(state, silent);
    // Moving the space inside the brackets leaves every position as it was.
    state.src = `${src.slice(0, pos)}${text}[${gap}${src.slice(pos + written.length - name.length - 1)}`;
    const isLink = link(state, silent);
    state.src = src;
    return isLink;
  };
  md.inline.ruler.at("link", startingWith("[", spacedLink));
}

/** `[a](my notes.md)`. */
function allowSpacesInUrls(md: MarkdownIt): void {
  const { parseLinkDestination } = md.helpers;
  const parse: typeof parseLinkDestination = (text, start, end) => {
    SPACED_URL.lastIndex = start;
    const url = SPACED_URL.exec(text)?.[0];
    if (url === undefined || start + url.length > end) return parseLinkDestination(text, start, end);
    return { ok: true, pos: start + url.length, str: md.utils.unescapeAll(url) };
  };
  md.helpers = { ...md.helpers, parseLinkDestination: parse };
}
