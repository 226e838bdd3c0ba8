import type { Ruler } from "markdown-it";

/** A block or inline rule, which may say where it can match. */
export type Rule<Args extends unknown[]> = ((...args: Args) => boolean) & { readonly firstCharacters?: string };

/** Says that a rule can match only at one of these ASCII marks, so that other text costs it nothing. */
export function startingWith<Args extends unknown[]>(firstCharacters: string, rule: Rule<Args>): Rule<Args> {
  return Object.assign(rule.bind(undefined), { firstCharacters });
}

/** One of markdown-it's own rules, for a rule of ours that builds on it. */
export function ruleNamed<Args extends unknown[], Result>(
  ruler: Ruler<Args, Result>,
  name: string,
): (...args: Args) => Result {
  const rule = ruler.__rules__.find((candidate) => candidate.name === name);
  if (!rule) throw new Error(`markdown-it has no rule named ${name}`);
  return rule.fn;
}
