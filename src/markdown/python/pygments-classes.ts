/** highlight.js's scopes, with the class that Pygments gives the same kind of token. A scope's first word may do. */
const CLASSES: Readonly<Record<string, string>> = {
  addition: "gi",
  attr: "nt",
  attribute: "k",
  built_in: "nb",
  bullet: "p",
  char: "se",
  code: "sb",
  comment: "c1",
  deletion: "gd",
  doctag: "cs",
  emphasis: "ge",
  keyword: "k",
  link: "na",
  literal: "kc",
  meta: "nd",
  "meta prompt_": "gp",
  name: "nt",
  number: "m",
  operator: "o",
  punctuation: "p",
  quote: "ge",
  regexp: "sr",
  section: "gh",
  "selector-attr": "nt",
  "selector-class": "nc",
  "selector-id": "nn",
  "selector-pseudo": "nd",
  "selector-tag": "nt",
  string: "s",
  strong: "gs",
  subst: "si",
  symbol: "ss",
  tag: "p",
  "template-tag": "cp",
  "template-variable": "nv",
  title: "nf",
  "title class_": "nc",
  type: "kt",
  variable: "nv",
  "variable language_": "bp",
};

/** Highlighted code with Pygments' class names, which MkDocs' themes have the colours for. */
export function withPygmentsClasses(html: string): string {
  return html.replace(/<span class="(?:hljs-)?([^"]*)">/g, (_, scope: string) => {
    const name = [scope, scope.replace(/ .*/, "")].find((each) => Object.hasOwn(CLASSES, each));
    return name === undefined ? "<span>" : `<span class="${CLASSES[name]}">`;
  });
}
