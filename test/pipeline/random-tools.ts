// The part of the random site that plugins and optional packages make.
import fc from "fast-check";

/** A plugin reads this once, as it would the environment, so a server has to be started again to see a change. */
export const START_UP_FILE = "start-up.json";

const PLUGIN = `import fs from "node:fs";
const read = (name) => JSON.parse(fs.readFileSync(new URL(name, import.meta.url), "utf8"));
export default (ssg) => {
  const { breaks, mark } = read("${START_UP_FILE}");
  ssg.markdown.set({ breaks }).use((md, text) => (md.renderer.rules.hr = () => text), mark);
  const live = { flags: new Set(), list: [], address: new URL("https://example.org/") };
  Object.assign(ssg.jinja.globals, live, { mark });
  ssg.addData("live", () => {
    const word = read("live.json");
    live.flags.clear();
    live.flags.add(word);
    live.list[0] = live.address.hash = word;
  });
};`;

/** Its pictures hold its version. */
const SHARP = `const image = new Proxy({}, {
  get: (_, name) => name === "toBuffer" ? async () => require("fs").readFileSync(__dirname + "/package.json") : () => image,
});
module.exports = () => image;`;

const sharpAt = (version) => JSON.stringify({ version, main: "i.cjs" });
const drawing = (width) => `<svg viewBox="0 0 ${width} 9"/>`;

export const STARTING_FILES = {
  "site.yaml": "theme: plain\nplugins: [plugin.mjs]\n",
  "plugin.mjs": PLUGIN,
  [START_UP_FILE]: '{ "breaks": false, "mark": "~" }',
  "live.json": '"ebb"',
  "node_modules/sharp/package.json": sharpAt("1"),
  "node_modules/sharp/i.cjs": SHARP,
  "node_modules/tide/index.js": 'export default "low";',
  "static/chart.svg": drawing(9),
  "themes/plain/templates/page.html": "{{ page.content }}",
  "themes/plain/templates/section.html": "",
  "themes/plain/assets/main.ts": 'import part from "./part"; import tide from "tide"; say(part, tide);',
  "themes/plain/assets/part.js": 'export default "theme";',
  "assets/later.js": "say(1);",
  "assets/look.css": "a { b: url(/chart.svg) }",
  "content/text.md": "One\ntwo\n\n---\n",
  "content/flags.html": '{{ "ebb" in flags }} {{ mark }}',
  "content/list.html": "{{ list }} {{ address.hash }}",
  "content/chart.html": '{{ image("chart.svg", 20).url }}',
  "content/app.html": '{{ bundle("main.ts") }}',
};

const FILES = {
  "site.yaml": [STARTING_FILES["site.yaml"], `${STARTING_FILES["site.yaml"]}base_url: https://example.org/sub/\n`],
  [START_UP_FILE]: [
    STARTING_FILES[START_UP_FILE],
    '{ "breaks": true, "mark": "~" }',
    '{ "breaks": false, "mark": "*" }',
  ],
  "live.json": ['"ebb"', '"flow"', '"slack"'],
  "content/list.html": [STARTING_FILES["content/list.html"], "{{ list }}"],
  "content/adding.html": ["{% do list.append(1) %}", null],
  "node_modules/sharp/package.json": [sharpAt("1"), sharpAt("2"), sharpAt("3")],
  "static/chart.svg": [drawing(9), drawing(18)],
  "static/large.bin": [`version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 1\n`, "whole"],
  "content/app.html": ['{{ bundle("main.ts").url }}', "none"],
  "node_modules/tide/index.js": ['export default "high";', null],
  "themes/plain/node_modules/tide/index.js": ['export default "nearer";', null],
  "themes/plain/assets/part.ts": ['export default "typed";', null],
  "assets/part.js": ['import "./look.css"; export default 1;', 'export default import("./later");', "export =", null],
  "tsconfig.json": ['{ "extends": "./paths.json" }', null],
  "paths.json": ['{ "compilerOptions": { "paths": { "tide": ["./assets/part"] } } }', "{}", null],
  "assets/later.js": ["say(1);", "say(2);"],
  "assets/look.css": ["a { b: url(/chart.svg) }", "a { colr: red }"],
};

export const EDIT = fc.constantFrom(
  ...Object.entries(FILES).flatMap(([path, texts]) => texts.map((text) => ({ path, text }))),
);
