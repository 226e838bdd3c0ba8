import type { MarkdownIt, StateInline } from "markdown-it";
import type { Repository } from "../../sources/python-markdown.js";
import { startingWith } from "../rules.js";

const HOSTS = {
  github: { origin: "https://github.com", issues: "issues" },
  gitlab: { origin: "https://gitlab.com", issues: "-/issues" },
  bitbucket: { origin: "https://bitbucket.org", issues: "issues" },
};
const SHORTHAND = /(?<![\w&/@#.-])(?:#([1-9]\d*)|@([a-z\d](?:[\w-]*[a-z\d])?)(?:\/([\w.-]*\w))?)(?![\w/@-]|\.\w)/iy;

/** PyMdown's `#123`, `@user` and `@user/project`. */
export function repositoryLinks(md: MarkdownIt, { provider, path }: Repository): void {
  const { origin, issues } = HOSTS[provider];
  const rule = (state: StateInline, silent: boolean): boolean => {
    SHORTHAND.lastIndex = state.pos;
    const [written, issue, user, project] = SHORTHAND.exec(state.src) ?? [];
    if (silent || written === undefined || state.linkLevel > 0 || state.pos + written.length > state.posMax)
      return false;
    if (issue !== undefined && path === undefined) return false;
    const kind = issue !== undefined ? "issue" : project === undefined ? "mention" : "repository";
    const target = issue === undefined ? written.slice(1) : `${path}/${issues}/${issue}`;
    state.push("link_open", "a", 1).attrs = [
      ["class", `magiclink magiclink-${provider} magiclink-${kind}`],
      ["href", md.normalizeLink(`${origin}/${target}`)],
    ];
    state.push("text", "", 0).content = project === undefined ? written : `${user}/${project}`;
    state.push("link_close", "a", -1);
    state.pos += written.length;
    return true;
  };
  md.inline.ruler.push("repository_link", startingWith("#@", rule));
}
