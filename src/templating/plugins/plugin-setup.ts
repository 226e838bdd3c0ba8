import type { MarkdownIt } from "markdown-it";
import type { Environment } from "../../jinja/index.js";
import { digestSetup } from "../../tracking/fingerprint.js";
import type { ClosureReader } from "./closed-over.js";

// A plugin may set the engines up by the environment or by a file, so that its own text tells nothing of the result.
// These are digests of the result. Each is NaN if it holds something that cannot be compared.

export function digestOfJinja(environment: Environment, closedOver: ClosureReader): number {
  const { filters, tests, policies, extensions, globals } = environment;
  const options = Object.entries(environment).filter(([, value]) => typeof value !== "object");
  // The other globals are recorded as they are read.
  const functions = Object.entries(Object.getOwnPropertyDescriptors(globals)).map(([name, { value }]) => [
    name,
    typeof value === "function" ? value : null,
  ]);
  const setup = [options, filters, tests, policies, Object.keys(extensions), functions];
  return digestSetup([setup, closedOver(setup)]);
}

/** Begins to note what a converter's `use` is given, which ends up out of sight, and gives the digest's getter. */
export function observeMarkdown(markdown: MarkdownIt, closedOver: ClosureReader): () => number {
  const uses: unknown[] = [];
  const use = markdown.use.bind(markdown) as (...args: unknown[]) => MarkdownIt;
  markdown.use = (...args: unknown[]) => (uses.push(args), use(...args));
  return () => {
    const { options, core, block, inline, renderer, linkify } = markdown;
    const rules = [core.ruler, block.ruler, inline.ruler, inline.ruler2].map((ruler) => ruler.getRules(""));
    const methods = Object.values(markdown).filter((value) => typeof value === "function");
    const linkOptions = Object.entries(linkify).filter(([name]) => /opts/.test(name));
    const setup = [options, uses, rules, renderer.rules, methods, linkOptions];
    return digestSetup([setup, closedOver(setup)]);
  };
}
