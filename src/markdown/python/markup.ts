import type { MarkdownIt, Token } from "markdown-it";
import type { PythonMarkup } from "../../sources/python-markdown.js";

/** Deletions, footnotes, tasks and TeX in the HTML that MkDocs' themes and scripts look for. */
export function pythonMarkup(md: MarkdownIt, { hasCustomCheckboxes, tex }: PythonMarkup): void {
  Object.assign(md.renderer.rules, { s_open: () => "<del>", s_close: () => "</del>" });
  footnoteMarkup(md);
  taskMarkup(md, hasCustomCheckboxes);
  if (tex !== undefined) texMarkup(md, tex);
}

function footnoteMarkup({ renderer: { rules }, utils }: MarkdownIt): void {
  const numberOf = ({ meta }: Token): number => Number(meta?.id) + 1;
  const nameOf = (token: Token): string =>
    utils.escapeHtml(String((token.meta?.label as string | undefined) ?? numberOf(token)));
  const referenceOf = (token: Token): string =>
    `fnref${token.meta?.subId ? Number(token.meta.subId) + 1 : ""}:${nameOf(token)}`;
  const write = (html: (token: Token) => string) => (tokens: Token[], index: number) => html(tokens[index]!);
  rules.footnote_ref = write(
    (token) =>
      `<sup id="${referenceOf(token)}"><a class="footnote-ref" href="#fn:${nameOf(token)}">${numberOf(token)}</a></sup>`,
  );
  rules.footnote_block_open = () => '<div class="footnote">\n<hr>\n<ol>\n';
  rules.footnote_block_close = () => "</ol>\n</div>\n";
  rules.footnote_open = write((token) => `<li id="fn:${nameOf(token)}">\n`);
  rules.footnote_anchor = write((token) => {
    const title = `Jump back to footnote ${numberOf(token)} in the text`;
    return `&#160;<a class="footnote-backref" href="#${referenceOf(token)}" title="${title}">&#8617;</a>`;
  });
}

function taskMarkup({ renderer: { rules }, core }: MarkdownIt, isCustom: boolean): void {
  rules.task_open = (tokens, index) => {
    const box = `<input type="checkbox" disabled${tokens[index]!.meta?.done ? " checked" : ""}/>`;
    return isCustom
      ? `<label class="task-list-control">${box}<span class="task-list-indicator"></span></label> `
      : `${box} `;
  };
  rules.task_close = () => "";
  core.ruler.push("task_list_class", ({ tokens }) => {
    for (const token of tokens)
      if (token.attrGet("class") === "contains-task-list") token.attrSet("class", "task-list");
  });
}

/** The site's own MathJax or KaTeX typesets it in the browser. */
function texMarkup({ renderer: { rules }, utils }: MarkdownIt, style: "generic" | "script"): void {
  const write = (tag: string, { type, content, markup }: Token): string => {
    const isDisplay = type === "math_block" || /^(?:\$\$|\\\[)/.test(markup);
    const text = utils.escapeHtml(content);
    if (style === "generic")
      return `<${tag} class="arithmatex">${isDisplay ? `\\[${text}\\]` : `\\(${text}\\)`}</${tag}>`;
    const script = `<script type="math/tex${isDisplay ? "; mode=display" : ""}">${content.replace(/<(?=\/script|!--)/gi, "< ")}</script>`;
    return `<${tag} class="arithmatex"><${tag} class="MathJax_Preview">${text}</${tag}>${script}</${tag}>`;
  };
  rules.math_inline = (tokens, index) => write("span", tokens[index]!);
  rules.math_block = (tokens, index) => `${write("div", tokens[index]!)}\n`;
}
