import { expect, it } from "vitest";
import { TemplateNotFound, TemplatesNotFound, Undefined, UndefinedError } from "../../src/jinja/index.js";

const missing = new Undefined({ name: "layout" });

it("raises an undefined name's own error, unless there is a message", () => {
  expect(() => new TemplateNotFound(missing)).toThrow(new UndefinedError("'layout' is undefined"));
  expect(new TemplateNotFound(missing, "no layout").message).toBe("no layout");
});

it("says which of several names were undefined", () => {
  expect(new TemplatesNotFound([missing, "a"]).message).toBe(
    "none of the templates given were found: 'layout' is undefined, a",
  );
});

it("names a subclass's errors after it", () => {
  expect(new (class NoTideTable extends TemplateNotFound {})("a").name).toBe("NoTideTable");
});
