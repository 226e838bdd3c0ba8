import hljs from "highlight.js";
import { expect, test } from "vitest";
import { createMarkdown } from "../../../src/markdown/converter.js";
import { Highlighter } from "../../../src/markdown/highlighting/highlighter.js";
import { highlightInPieces } from "../../../src/markdown/highlighting/pieces.js";
import { convert, DEFAULTS } from "../convert.js";

const SAMPLE = `<style>a { color: red }</style><script>let a = html\`<b>\${1}</b>\`</script><?php echo 1 ?><%= a.b %>
$ echo "a" # b
RUN echo $HOME
>>> print(1)
SELECT $$ return 1; $$;
`;

test.each(["js", "JS", 'js other="a"', "js{}", "js,ignore", "{.js}"])("the info string %s", (info) => {
  expect(convert(`~~~${info}\nlet a\n~~~`).html).toBe(
    '<pre><code class="hljs language-js"><span class="hljs-keyword">let</span> a\n</code></pre>\n',
  );
});

test.each(["nothing", "constructor", "../core", "xml.js"])("the unknown language %s stays plain", (name) => {
  expect(convert(`~~~${name}\n<a>\n~~~`).html).toBe(`<pre><code class="language-${name}">&lt;a&gt;\n</code></pre>\n`);
});

test("highlighting can be turned off, or replaced by a plugin", () => {
  expect(convert("~~~js\nlet\n~~~", { highlight: false }).html).toBe(
    '<pre><code class="language-js">let\n</code></pre>\n',
  );
  const md = createMarkdown(DEFAULTS).set({ highlight: () => "<pre>mine</pre>" });
  expect(md.render("~~~js\nlet\n~~~")).toBe("<pre>mine</pre>\n");
});

test("front matter in a sample of Markdown is coloured as YAML", () => {
  const [head, body] = ["---\ntitle: Thaw\ntags: [ice]\n---\n", "\nThe *ice*\n---\n"];
  expect(new Highlighter().highlight(head + body, "md")).toBe(
    hljs.highlight(head, { language: "yaml" }).value + hljs.highlight(body, { language: "markdown" }).value,
  );
});

test("every name that highlight.js has is known", () => {
  const highlighter = new Highlighter();
  const names = hljs.listLanguages().flatMap((name) => [name, ...(hljs.getLanguage(name).aliases ?? [])]);
  expect(names.filter((name) => !highlighter.knows(name))).toEqual([]);
});

test("each language, loaded alone, gives what it gives with all the others loaded", () => {
  for (const language of hljs.listLanguages()) {
    expect(new Highlighter().highlight(SAMPLE, language), language).toBe(hljs.highlight(SAMPLE, { language }).value);
  }
});

test("the body of an HTTP message does not depend on what was highlighted before", () => {
  const message = "HTTP/1.1 200 OK\nServer: a\n\ndef main(): return None\n";
  const used = new Highlighter();
  used.highlight("pass", "python");
  expect(used.highlight(message, "http")).toBe(new Highlighter().highlight(message, "http"));
});

test("highlight.js is never given a long word or a long text, and the code stays whole", () => {
  const code = `${"cafe".repeat(25_000)} \uFDD1${" ".repeat(5000)}\n${"a.😀".repeat(9000)}\n${"b;\n\n".repeat(9000)}`;
  const pieces = [];
  expect(highlightInPieces(code, (piece) => pieces[pieces.push(piece) - 1])).toBe(code);
  for (const piece of pieces) {
    expect(piece.length).toBeLessThanOrEqual(6000);
    expect(piece).not.toMatch(/\w{201}| {201}|\p{Surrogate}/u);
  }
});

test("long code is highlighted as it is in one go", () => {
  const code = `def a():\n    """One\n\n    two"""\n    return "${"f".repeat(400)}"\n\n`.repeat(200);
  expect(new Highlighter().highlight(code, "python")).toBe(hljs.highlight(code, { language: "python" }).value);
});
