import { expect, it } from "vitest";
import { Environment, nodes } from "../../../src/jinja/index.js";

const loop = () => new Environment().parse("\n{% for a in b %}{{ c }}{% endfor %}").find(nodes.For);

it("lists its fields, and the children in some of them", () => {
  expect(
    loop()
      .iterFields()
      .map(([name]) => name),
  ).toEqual(["target", "iter", "body", "else_", "test", "recursive"]);
  expect(loop().iterChildNodes({ only: ["iter"] })).toMatchObject([{ name: "b" }]);
  expect(loop().iterChildNodes({ exclude: ["body", "iter"] })).toMatchObject([{ name: "a" }]);
  expect([...loop().findAll([nodes.Output, nodes.Name])]).toHaveLength(4);
});

it("sets the use of names, and lines that are already set only on request", () => {
  expect(new nodes.Tuple([new nodes.Name("a")]).setCtx("store")).toMatchObject({
    ctx: "store",
    items: [{ ctx: "store" }],
  });
  expect([loop().setLineno(9).iter.lineno, loop().setLineno(9, { override: true }).iter.lineno]).toEqual([2, 9]);
});
