import { describe } from "vitest";
import { refuses } from "./examples.js";

const TOO_LARGE = [
  "'a' * 10 ** 9",
  "[0] * 10 ** 9",
  "9 ** (9 ** 9)",
  "range(10 ** 9)|list",
  "'a'|center(10 ** 9)",
  "'a'.zfill(10 ** 9)",
  "'\t'.expandtabs(10 ** 9)",
  "'%999999999d' % 1",
  "'%.999999999f' % 1",
  "'{:0999999999,}'.format(1)",
  "('a' * 9999)|replace('', 'b' * 9999)",
  "range(9999)|join('-' * 9999)",
  "('a\n' * 9999)|indent(9999)",
  "[1]|batch(10 ** 9, 0)|list",
  "[1]|slice(10 ** 9)|list",
  "range(9999)|list|tojson(9999)",
  "lipsum(10 ** 9)",
];

describe("results that are too large", () => {
  refuses(Object.fromEntries(TOO_LARGE.map((source) => [source, "the result is too large"])));
  refuses({ "10 ** 5000": "Exceeds the limit (4300 digits)", "range(2 ** 53, 2 ** 53 + 3)": "must start between" });
});
