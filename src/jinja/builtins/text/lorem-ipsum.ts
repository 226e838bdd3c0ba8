import { TemplateRuntimeError } from "../../errors.js";
import { integerArgument } from "../../values/calls/arguments.js";
import { capitalize } from "../../values/text/letter-case.js";
import { checkSize } from "../../values/limits.js";
import { Markup } from "../../values/text/markup.js";
import { isTruthy } from "../../values/operations/truth.js";

/** The words of the traditional filler passage. */
const WORDS =
  `lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor incididunt ut labore et dolore
magna aliqua enim ad minim veniam quis nostrud exercitation ullamco laboris nisi aliquip ex ea commodo consequat duis
aute irure in reprehenderit voluptate velit esse cillum eu fugiat nulla pariatur excepteur sint occaecat cupidatat non
proident sunt culpa qui officia deserunt mollit anim id est laborum`.split(/\s/);

const LONGEST_WORD = 15;

/** A whole number from `least` up to, but without, `limit`. */
type Dice = (least: number, limit: number) => number;

function sentence(length: number, randomBetween: Dice): string {
  let position = randomBetween(0, WORDS.length);
  const words = Array.from({ length }, (_, index) => {
    position = (position + randomBetween(1, WORDS.length)) % WORDS.length;
    const endsClause = index > 1 && index < length - 2 && randomBetween(0, 6) === 0;
    return WORDS[position]! + (endsClause ? "," : "");
  });
  return `${capitalize(words.join(" "))}.`;
}

function paragraph(length: number, randomBetween: Dice): string {
  const sentences: string[] = [];
  for (let left = length; left > 0;) {
    const taken = Math.min(left, randomBetween(10, 20));
    sentences.push(sentence(taken, randomBetween));
    left -= taken;
  }
  return sentences.join(" ");
}

/**
 * Makes `lipsum`, which gives filler paragraphs of at least `min` and fewer than `max` words.
 * @param random Gives a number from 0 up to 1.
 */
export function lipsumWith(random: () => number): (...args: unknown[]) => string | Markup {
  const randomBetween: Dice = (least, limit) => least + Math.floor(random() * (limit - least));
  return (n = 5, html = true, min = 20, max = 100) => {
    const [count, least, limit] = [integerArgument(n), integerArgument(min), integerArgument(max)];
    if (count > 0 && least >= limit) throw new TemplateRuntimeError("lipsum() needs a min that is less than its max");
    checkSize(count * Math.max(limit, 1) * LONGEST_WORD);
    const paragraphs = Array.from({ length: count }, () => paragraph(randomBetween(least, limit), randomBetween));
    return isTruthy(html) ? new Markup(paragraphs.map((text) => `<p>${text}</p>`).join("\n")) : paragraphs.join("\n\n");
  };
}
