import type Picomatch from "picomatch";
import { lazyLibrary } from "../lazy.js";

const picomatch = lazyLibrary<typeof Picomatch>("picomatch");

/** A test of whether lines like those of `.gitignore` cover a file. The last that matches decides, and `!` says no. */
export function pathPatterns(
  text: string,
  otherwise: (name: string) => boolean = () => false,
): (name: string) => boolean {
  const rules = text
    .split("\n")
    .map((line) => line.replace(/(?:^|\s)#.*/, "").trim())
    .filter((line) => /[^!/]/.test(line))
    .map((line) => ({ isException: line.startsWith("!"), matches: matcherOf(line.replace(/^!/, "")) }))
    .reverse();
  return (name) => {
    const rule = rules.find(({ matches }) => matches(name));
    return rule === undefined ? otherwise(name) : !rule.isException;
  };
}

function matcherOf(pattern: string): (name: string) => boolean {
  const literal = pattern.normalize("NFC").replace(/[(){}|+@!]/g, "\\$&");
  const path = literal.replace(/\/$/, "");
  const glob = path.includes("/") ? path.replace(/^\//, "") : `**/${path}`;
  const matches = picomatch()(path === literal ? [glob, `${glob}/**/*`] : [`${glob}/**/*`], { dot: true });
  return (name) => matches(name);
}
