import axe from "axe-core";
import { expect, test } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { page } from "../support/site-folder.js";
import { DESKTOP, PHONE, publish } from "./published-site.js";
import { manyPages } from "./themed-site.js";

const WIDE = "wide".repeat(60);
const KINDS = ["note", "tip", "question", "warning", "danger", "quote"];
const TEXT = `
## Prose

A [link](#code), \`code\`, ==marks==, ++ctrl+c++, $x^2$ and a note.[^1] [Go](#code){: .button }

- [x] Done

| a | b |
| - | - |
| ${WIDE} | c |

$$
${"x + ".repeat(60)} 1
$$

${KINDS.map((kind) => `!!! ${kind}\n    A [\`link\`](#code).\n`).join("\n")}
??? tip
    Folded.

## Code

\`\`\`html title="a.html" linenums="1" hl_lines="1-2"
<!-- a comment -->
<script id="a">const a = f(1, "${WIDE}");</script>
\`\`\`

### Tabs

=== "One"
    A.

=== "Two"
    B.

[^1]: The note.
`;

const FILES = {
  "content/guide/knots/all.md": page({ title: "All", updated: "2021-03-04" }, TEXT),
  ...manyPages("guide/sails", 1),
  "content/log/a.md": page({ title: "A", date: "2021-03-04", tags: ["x"], authors: ["Crew"] }, "Text."),
  "content/log/b.md": page({ title: "B", date: "2021-03-05", tags: ["x"] }, "Text."),
  ...manyPages("log", 1, { dated: true }),
};
const SETTINGS = {
  search: true,
  paginate: 2,
  taxonomies: ["tags", "authors"],
  edit_url: "https://example.org/edit/",
  languages: { fr: { fallback: true } },
  markdown: { math: true, marks: true },
};

/** What axe finds in light, and then in dark. */
async function faultsOf(tab) {
  await tab.evaluate(axe.source);
  const faults: string[] = [];
  for (const colorScheme of ["light", "dark"]) {
    await tab.emulateMedia({ colorScheme });
    const { violations } = await tab.evaluate('axe.run({ resultTypes: ["violations"] })');
    for (const { id, nodes } of violations) faults.push(`${tab.url()} in ${colorScheme}, ${id}: ${nodes[0].html}`);
  }
  return faults;
}

describeInChromium("the default theme under axe-core", (openTab) => {
  test.each([
    ["phone", PHONE, ".drawer-open"],
    ["desktop", DESKTOP, ".languages summary"],
  ])("on a %s nothing is found, or asked of another host", { timeout: 180_000 }, async (_, device, opener) => {
    const home = await publish(FILES, SETTINGS);
    const tab = await openTab(home, device);
    const origins = new Set();
    tab.on("request", (request) => origins.add(new URL(request.url()).origin));
    const faults = await faultsOf(tab);
    for (const path of ["log/", "log/a/", "fr/guide/knots/all/"]) {
      await tab.goto(home + path);
      faults.push(...(await faultsOf(tab)));
    }
    await tab.goto(`${home}tags/`);
    await tab.getByRole("searchbox").fill("note");
    await tab.locator(".search a").first().waitFor();
    faults.push(...(await faultsOf(tab)));
    await tab.goto(`${home}guide/sails/p1/`);
    await tab.locator(opener).click();
    faults.push(...(await faultsOf(tab)));
    expect(faults).toEqual([]);
    expect([...origins]).toEqual([new URL(home).origin]);
  });
});
