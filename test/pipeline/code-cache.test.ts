import { expect, test } from "vitest";
import { SiteFolder } from "../support/site-folder.js";

const SPY = `const vm = require("node:vm");
vm.Script = class extends vm.Script {
  constructor(...parts) {
    super(...parts);
    console.error("rejected:", this.cachedDataRejected);
  }
};`;

test("V8 accepts the compiled code that the package was built with", () => {
  const site = new SiteFolder({ "spy.cjs": SPY });
  const { status, stderr } = site.run(["build"], { NODE_OPTIONS: "--require ./spy.cjs" });
  expect([status, stderr]).toEqual([0, "rejected: false\nrejected: false\n"]);
});
