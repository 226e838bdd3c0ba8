import type { Ruler } from "markdown-it";

/** One of markdown-it's own rules, for a rule of ours that builds on it. */
export function ruleNamed<Args extends unknown[], Result>(
  ruler: Ruler<Args, Result>,
  name: string,
): (...args: Args) => Result {
  const rule = ruler.__rules__.find((candidate) => candidate.name === name);
  if (!rule) throw new Error(`markdown-it has no rule named ${name}`);
  return rule.fn;
}
