import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { SiteFolder, page } from "../support/site-folder.js";

test("check names the output paths that Windows forbids, and a folder once", async () => {
  const links = ["/aux/a/", "/aux/b/", "/COM1.tar.html", "/at/12:30/", "/etc./", "/auxiliary/", "/com10/", "/a.nul/"];
  const pages = links.map((permalink, n) => [`content/p${n}.md`, page({ permalink })]);
  const { warnings } = await check(new SiteFolder(Object.fromEntries(pages)).dir);
  expect(
    warnings.map(({ path, message }) => `${path} ${message.replace("Windows forbids the output path ", "")}`),
  ).toEqual([
    'content/p0.md aux/a/index.html: "aux" names a device',
    'content/p2.md COM1.tar.html: "COM1.tar.html" names a device',
    'content/p3.md at/12:30/index.html: a name cannot hold ":"',
    "content/p4.md etc./index.html: a name cannot end in a dot or a space",
  ]);
});
