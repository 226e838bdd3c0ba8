import type { MarkdownIt } from "markdown-it";

type Spellings = Readonly<Record<"open" | "close" | "closeLine", string>>;

/** Gives the bare tags that make up most of a page ready made, where markdown-it would join each from four pieces. */
export function quickTags({ renderer }: MarkdownIt): void {
  const renderToken = renderer.renderToken.bind(renderer);
  const known = new Map<string, Spellings>();
  renderer.renderToken = (tokens, index, options) => {
    const { attrs, hidden, nesting, block, tag } = tokens[index]!;
    if (attrs !== null || hidden || nesting === 0 || Object.hasOwn(renderer, "renderAttrs")) {
      return renderToken(tokens, index, options);
    }
    let spellings = known.get(tag);
    if (spellings === undefined)
      known.set(tag, (spellings = { open: `<${tag}>`, close: `</${tag}>`, closeLine: `</${tag}>\n` }));
    if (nesting < 0) return block ? spellings.closeLine : spellings.close;
    if (!block) return spellings.open;
    // Elsewhere a block's line ends depend on its neighbours.
    const next = tokens[index + 1];
    const opensText = next?.type === "inline" && !next.hidden && (index === 0 || !tokens[index - 1]!.hidden);
    return opensText ? spellings.open : renderToken(tokens, index, options);
  };
}
