import type { MarkdownIt, Token } from "markdown-it";
import { ruleNamed } from "../rules.js";

/** A path, or an ordinary web address, with nothing in it to encode. */
const NORMAL_URL = /^(?:https?:\/\/[a-z\d][a-z\d.-]{0,62}(?=[/?#]|$)|(?!\/\/))[\w./?#=&~+,-]*$/;

/** Spares markdown-it work whose outcome is known in advance. None of this changes any output. */
export function shortcuts(md: MarkdownIt): void {
  skipNormalizing(md);
  skipLinkifying(md);
}

function skipNormalizing(md: MarkdownIt): void {
  const normalize = ruleNamed(md.core.ruler, "normalize");
  md.core.ruler.at("normalize", (state) => {
    if (state.src.includes("\r") || state.src.includes("\0")) normalize(state);
  });
  const normalizeLink = md.normalizeLink.bind(md);
  md.normalizeLink = (url) => (NORMAL_URL.test(url) ? url : normalizeLink(url));
}

/** Searches for bare addresses only in the blocks that may have one, until a plugin changes what an address is. */
function skipLinkifying(md: MarkdownIt): void {
  const linkify = ruleNamed(md.core.ruler, "linkify");
  // linkify-it makes this expression anew whenever its schemes or options are changed.
  const standardSchemes = md.linkify.re.get_schema_names();
  md.core.ruler.at("linkify", (state) => {
    if (md.linkify.re.get_schema_names() !== standardSchemes) return linkify(state);
    const tokens = state.tokens.filter(({ children }) => children?.some(mayHaveAddress));
    if (tokens.length > 0) linkify(Object.assign(new md.core.State(state.src, md, state.env), { tokens }));
  });
}

function mayHaveAddress({ type, content }: Token): boolean {
  return type === "text" && (content.includes("//") || content.includes("@"));
}
