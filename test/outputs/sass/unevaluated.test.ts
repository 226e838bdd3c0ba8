import { expect, test } from "vitest";
import { findUnevaluated } from "../../../src/outputs/sass/unevaluated.js";

const spellingsIn = (declaration) => findUnevaluated(`a {\n  ${declaration};\n}`).map(({ spelling }) => spelling);

test.each([
  ["color: rgba(red(#123), green(#123), 0)", ["red(", "green("]],
  ["color: saturate(rgb(1, 2, 3), 5%)", ["saturate("]],
  ["--link: fade_out(red, 0.1)", ["fade_out("]],
  ["margin: 0 -10px / 2", ["/"]],
  ["transform: translateX(10px / 2)", ["/"]],
])("finds %s", (declaration, spellings) => {
  expect(spellingsIn(declaration)).toEqual(spellings);
});

test.each([
  "filter: saturate(50%) saturate(var(--amount, 2)) hue-rotate(1deg)",
  'content: "darken(red) 1 / 2" /* lighten(red) */',
  "background-image: url(red(1).png)",
  "font: 12px / 1.5 serif",
  "grid-area: 1 / 3",
  "aspect-ratio: 16 / 9",
  "color: rgb(0 0 0 / 50%)",
  "transform: translateX(calc((100% - 1px) / 2 + 1em / 2))",
])("passes %s", (declaration) => {
  expect(spellingsIn(declaration)).toEqual([]);
});
