import { expect, test } from "vitest";
import { createMarkdown } from "../../../src/markdown/converter.js";
import { DEFAULTS, convert, warningsFor } from "../convert.js";

const fence = (info, code = "a\nb\nc") => `~~~${info}\n${code}\n~~~`;
const plain = (info) => convert(fence(info), { highlight: false }).html;

test.each(['py title="<a> {b}.py"', " { .py title='<a> {b}.py' }", 'py {title="<a> {b}.py"}'])(
  "the title in %s",
  (info) => {
    expect(plain(info)).toBe(
      '<div class="highlight"><span class="filename">&lt;a&gt; {b}.py</span><pre><code class="language-py">a\nb\nc\n</code></pre></div>\n',
    );
  },
);

test.each(['hl_lines="1 3"', "{1,3}", "py{1, 3-3}", '{ .py hl_lines=[1,"3"] }'])("the marks in %s", (info) => {
  expect(plain(info)).toMatch(
    /<code( class="language-py")?><span class="hll">a\n<\/span>b\n<span class="hll">c\n<\/span><\/code>/,
  );
});

test("classes and an id go on the frame", () => {
  expect(plain("{ .py .annotate #x onclick=a }")).toMatch(
    /^<div class="annotate highlight" id="x"><pre><code class="language-py">/,
  );
});

test("numbers are attributes, and a marked line cuts through a span of several", () => {
  const number = (text) => `<span class="linenos" data-linenos="${text}"></span>`;
  const comment = '<span class="hljs-comment">';
  expect(convert(fence('js linenums="9" hl_lines="2"', "/* a\nb\nc */")).html).toContain(
    `${number(" 9")}${comment}/* a\n</span><span class="hll">${number(10)}${comment}b\n</span></span>${comment}${number(11)}c */</span>\n</code>`,
  );
});

test("lines that the code does not have are a warning", () => {
  expect(warningsFor(`A\n\n${fence('hl_lines="2-99999999999 4 x" linenums="y"')}`)).toEqual([
    '3: cannot mark "4": this code ends at line 3',
    '3: cannot mark "x": this code ends at line 3',
    '3: linenums must be the number of the first line, not "y"',
  ]);
});

test("a plugin's highlighter still sees the options", () => {
  const md = createMarkdown(DEFAULTS).set({ highlight: (_, language, rest) => `<pre>${language}|${rest}</pre>` });
  expect(md.render(fence("js twoslash a=b"))).toMatch(/^<pre>js\|\s*twoslash a=b<\/pre>/);
});

test("a last line with no line end is numbered too", () => {
  expect(convert('~~~ linenums="1"\na\nb').html).toContain('data-linenos="2"></span>b</code>');
});
