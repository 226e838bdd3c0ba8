import type { Token } from "markdown-it";

/** The words of an inline token on one line, without markup. Images speak only where there is nothing else. */
export function plainText(inline: Token): string {
  const children = inline.children ?? [];
  return (
    textBesideImages(inline) ||
    oneLine(children.map((child) => (child.type === "image" ? plainText(child) : "")).join(" "))
  );
}

export function textBesideImages({ children }: Token): string {
  return oneLine((children ?? []).map(textOf).join(""));
}

function textOf(token: Token): string {
  switch (token.type) {
    case "softbreak":
    case "hardbreak":
      return token.hidden ? "" : " ";
    case "html_inline":
      // That of a shortcode is a whole element, and has words of its own.
      return /^<br\b/i.test(token.content) ? " " : ((token.meta as { text?: string } | null)?.text ?? "");
    case "image":
      return "";
    default:
      return token.content;
  }
}

function oneLine(text: string): string {
  return text.replace(/[ \t\n]{2,}|[\t\n]/g, " ").trim();
}
