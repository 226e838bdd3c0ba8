import { TemplateRuntimeError } from "../../errors.js";
import { integerArgument } from "../../values/arguments.js";
import { capitalize } from "../../values/letter-case.js";
import { checkSize } from "../../values/limits.js";
import { Markup } from "../../values/markup.js";
import { isTruthy } from "../../values/truth.js";

/** The words of the traditional filler passage. */
const WORDS =
  `lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor incididunt ut labore et dolore
magna aliqua enim ad minim veniam quis nostrud exercitation ullamco laboris nisi aliquip ex ea commodo consequat duis
aute irure in reprehenderit voluptate velit esse cillum eu fugiat nulla pariatur excepteur sint occaecat cupidatat non
proident sunt culpa qui officia deserunt mollit anim id est laborum`.split(/\s/);

const LONGEST_WORD = 15;

/** From `least` up to, but without, `limit`. */
function randomBetween(least: number, limit: number): number {
  return least + Math.floor(Math.random() * (limit - least));
}

function sentence(length: number): string {
  let position = randomBetween(0, WORDS.length);
  const words = Array.from({ length }, (_, index) => {
    position = (position + randomBetween(1, WORDS.length)) % WORDS.length;
    const endsClause = index > 1 && index < length - 2 && randomBetween(0, 6) === 0;
    return WORDS[position]! + (endsClause ? "," : "");
  });
  return `${capitalize(words.join(" "))}.`;
}

function paragraph(length: number): string {
  const sentences: string[] = [];
  for (let left = length; left > 0;) {
    const taken = Math.min(left, randomBetween(10, 20));
    sentences.push(sentence(taken));
    left -= taken;
  }
  return sentences.join(" ");
}

/** Random filler paragraphs, each of at least `min` and fewer than `max` words. */
export function lipsum(n: unknown = 5, html: unknown = true, min: unknown = 20, max: unknown = 100): string | Markup {
  const [count, least, limit] = [integerArgument(n), integerArgument(min), integerArgument(max)];
  if (count > 0 && least >= limit) throw new TemplateRuntimeError("lipsum() needs a min that is less than its max");
  checkSize(count * Math.max(limit, 1) * LONGEST_WORD);
  const paragraphs = Array.from({ length: count }, () => paragraph(randomBetween(least, limit)));
  return isTruthy(html) ? new Markup(paragraphs.map((text) => `<p>${text}</p>`).join("\n")) : paragraphs.join("\n\n");
}
