const SPAN_TAG = /<span\b[^>]*>|<\/span>/g;

/**
 * Marks and numbers the lines of highlighted code. A number is an attribute of an empty element, for a stylesheet to
 * draw, so it is never copied with the code.
 */
export function decorateLines(html: string, marks: Uint8Array, firstNumber: number | undefined): string {
  const width = String((firstNumber ?? 0) + marks.length - 1).length;
  /** The tags of the spans that are open, which a comment or string may keep so for several lines. */
  const open: string[] = [];
  const closeAll = (): string => "</span>".repeat(open.length);
  const lines = html.split(/(?<=\n)/).map((line, index) => {
    const start = marks[index] ? `${closeAll()}<span class="hll">` : "";
    const reopened = marks[index] ? open.join("") : "";
    const number =
      firstNumber === undefined || index >= marks.length
        ? ""
        : `<span class="linenos" data-linenos="${String(firstNumber + index).padStart(width)}"></span>`;
    for (const [tag] of line.matchAll(SPAN_TAG)) {
      if (tag === "</span>") open.pop();
      else open.push(tag);
    }
    return start + number + reopened + line + (marks[index] ? `${closeAll()}</span>${open.join("")}` : "");
  });
  return lines.join("");
}
