/** A line of a file, counted from 1. */
export interface NumberedLine {
  readonly text: string;
  readonly line: number;
}

/** `:3:9`, `:1:3,5:6` or `:name` after the name of a file. */
const SELECTOR = /:(?:-?\d*(?::-?\d*)?(?:,(?=[-\d:])-?\d*(?::-?\d*)?){0,99}|[a-z][\w-]*)$/i;
const PART_MARKER = /(?<!;)(;*)(?<!-)-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([a-z][\w-]*)[ \t]*\]/i;

export function splitSelector(written: string): [name: string, selector: string] {
  const at = SELECTOR.exec(written)?.index ?? written.length;
  return [written.slice(0, at).trim(), written.slice(at + 1)];
}

/** The lines that a selector chooses, or what is wrong with it. */
export function select(lines: readonly NumberedLine[], selector: string): readonly NumberedLine[] | string {
  if (selector === "") return lines;
  if (/^[a-z]/i.test(selector)) return markedPart(lines, selector) ?? `has no part marked --8<-- [start:${selector}]`;
  const ranges = selector.split(",").map((range) => {
    const [first = 0, last = 0] = range.split(":").map((number) => Number(number) || 0);
    return lines.slice(first > 0 ? first - 1 : first, last === 0 || last === -1 ? undefined : last + Number(last < 0));
  });
  return ranges.some((range) => range.length === 0) ? `has no lines ${selector}` : ranges.flat();
}

function markedPart(lines: readonly NumberedLine[], name: string): readonly NumberedLine[] | undefined {
  const isMarker = (text: string, kind: string): boolean => {
    const marker = partMarkerIn(text);
    return marker?.[1] === "" && marker[2]?.toLowerCase() === kind && marker[3] === name;
  };
  const start = lines.findIndex(({ text }) => isMarker(text, "start"));
  if (start < 0) return undefined;
  const end = lines.findIndex(({ text }, index) => index > start && isMarker(text, "end"));
  return lines.slice(start + 1, end < 0 ? undefined : end);
}

/** Undefined for a line that marks a part, which is never shown. One that is escaped loses a `;`. */
export function withoutPartMarker(text: string): string | undefined {
  const marker = partMarkerIn(text);
  if (marker === null) return text;
  return marker[1] === "" ? undefined : text.slice(0, marker.index) + text.slice(marker.index + 1);
}

function partMarkerIn(text: string): RegExpExecArray | null {
  return text.includes("-8<-") ? PART_MARKER.exec(text) : null;
}

export function numberedLines(text: string, firstLine: number): NumberedLine[] {
  return text.split(/\r\n?|\n/).map((line, index) => ({ text: line, line: firstLine + index }));
}
