import type { PythonHeadings } from "../../sources/python-markdown.js";

/** The id that Python-Markdown, or one of PyMdown's functions, makes of a heading's text. */
export function slugOf(text: string, { slugs, separator }: PythonHeadings): string {
  if (slugs === "pymdown" || slugs === "pymdown-cased") {
    const trimmed = text.normalize("NFC").trim();
    return (slugs === "pymdown" ? trimmed.toLowerCase() : trimmed)
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", separator);
  }
  const letters =
    slugs === "ascii" ? text.normalize("NFKD").replace(/[^\w \t\n-]/g, "") : text.replace(/[^\p{L}\p{N}_\s-]/gu, "");
  const gap = RegExp(`[\\s${separator.replace(/\W/g, "\\$&")}]+`, "g");
  return letters
    .trim()
    .toLowerCase()
    .replace(gap, () => separator);
}

/** The ids of a page. One that is empty or taken gets `_1`, or the next number after its own. */
export class NumberedIds {
  /** For each id that was wanted, the last that it led to. */
  private readonly latest = new Map<string, string>();

  constructor(private readonly taken: Set<string>) {}

  claim(wanted: string): string {
    let id = this.latest.get(wanted) ?? wanted;
    while (id === "" || this.taken.has(id)) {
      const [, stem = id, number = 0] = /^(.*)_(\d{1,9})$/.exec(id) ?? [];
      id = `${stem}_${Number(number) + 1}`;
    }
    this.taken.add(id);
    this.latest.set(wanted, id);
    return id;
  }
}
