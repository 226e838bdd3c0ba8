import fc from "fast-check";
import { expect, test } from "vitest";
import { Float } from "../../../../src/jinja/index.js";
import { parseDouble } from "../../../../src/jinja/values/numbers/conversion.js";
import { equals } from "../../../../src/jinja/values/operations/equality.js";
import { nearestPower } from "../../../../src/jinja/values/numbers/float-power.js";
import { floatText, makeInt } from "../../../../src/jinja/values/numbers/numbers.js";
import { add, floorDivide, modulo, multiply } from "../../../../src/jinja/values/operations/operators.js";
import { render } from "../examples.js";

const SEEDED = { seed: 7 };

test("the host's whole numbers are ints unless they are boxed or beyond 2^53", () => {
  const numbers = [2, new Float(2), 2.5, 2 ** 53, 2n, 2n ** 53n, Number.NaN, -Infinity];
  expect(render("numbers", { numbers })).toBe("[2, 2.0, 2.5, 9007199254740992.0, 2, 9007199254740992, nan, -inf]");
});

test("a float's text reads back as the same float", () => {
  fc.assert(
    fc.property(fc.double(), (value) => Object.is(parseDouble(floatText(value)), value)),
    SEEDED,
  );
});

test("quotient and remainder make up the dividend, at any size", () => {
  const ints = fc.oneof(fc.maxSafeInteger(), fc.integer({ min: -9, max: 9 }), fc.bigInt().map(makeInt));
  const divisors = ints.filter((divisor) => divisor !== 0);
  fc.assert(
    fc.property(ints, divisors, (a, b) => equals(add(multiply(floorDivide(a, b), b), modulo(a, b)), a)),
    SEEDED,
  );
});

test("the power one half is the correctly rounded square root", () => {
  const positive = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
  fc.assert(
    fc.property(positive, (value) => nearestPower(value, 0.5) === Math.sqrt(value)),
    SEEDED,
  );
});
