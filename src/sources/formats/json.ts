import type * as Jsonc from "jsonc-parser";
import type { Warn } from "../diagnostic.js";
import { lazyLibrary } from "../lazy.js";
import { MAX_DEPTH } from "../limits.js";
import type { Source } from "../source.js";
import { floatValue, integerValue, type Scalar } from "../value.js";
import { type ListNode, listNode, type MapNode, mapNode, type Node, scalarNode, tooDeep, type Tree } from "./tree.js";

// JSON.parse would reorder numeric keys, round large integers, and read 1.0 as 1.
const jsonc = lazyLibrary<typeof Jsonc>("jsonc-parser");

const CAUSES: Readonly<Record<string, string>> = {
  InvalidSymbol: "unexpected text; keys and text go in double quotes",
  PropertyNameExpected: "expected a key in double quotes",
  CloseBraceExpected: 'expected a closing "}"',
  CloseBracketExpected: 'expected a closing "]"',
  EndOfFileExpected: "more follows the end of the value",
  UnexpectedEndOfString: "this text has no closing quote",
  InvalidCharacter: "a tab or control character in text must be escaped",
};

/** Comments and trailing commas are allowed, as editors allow them. */
export function parseJson(source: Source, warn: Warn): Tree {
  let root: Node = scalarNode(0, null, "");
  let key = scalarNode(0, "", "");
  const open: (ListNode | MapNode)[] = [];

  const add = (node: Node): void => {
    const parent = open.at(-1);
    if (!parent) root = node;
    else if (parent.kind === "list") parent.items.push(node);
    else {
      if (parent.entries.has(key.text)) {
        warn(source.diagnostic(key.offset, `duplicate key "${key.text}": this value replaces the earlier one`));
      }
      parent.entries.set(key.text, { key, node });
    }
  };
  const begin = (node: ListNode | MapNode): void => {
    add(node);
    if (open.push(node) > MAX_DEPTH) throw tooDeep(source, node.offset);
  };
  const end = (): void => void open.pop();

  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: (offset) => begin(mapNode(offset)),
    onArrayBegin: (offset) => begin(listNode(offset)),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty: (name, offset) => {
      key = scalarNode(offset, name, name);
    },
    onLiteralValue: (value: Scalar, offset, length) => {
      const text = typeof value === "string" ? value : source.text.slice(offset, offset + length);
      add(scalarNode(offset, typeof value === "number" ? numberSpelt(text, value) : value, text));
    },
    onError: (code, offset) => {
      const [word] = /^-?(?:NaN|Infinity)\b/.exec(source.text.slice(offset, offset + 10)) ?? [];
      const cause = word === undefined ? causeOf(code) : `it has no ${word}; write null, or a number`;
      throw source.error(Math.min(offset, source.text.trimEnd().length), `invalid JSON: ${cause}`);
    },
  };
  jsonc().visit(source.text, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  return { root, source };
}

function numberSpelt(text: string, value: number): Scalar {
  if (/[.e]/i.test(text)) return floatValue(value);
  return Number.isSafeInteger(value) ? value + 0 : integerValue(BigInt(text));
}

function causeOf(code: Jsonc.ParseErrorCode): string {
  const name = jsonc().printParseErrorCode(code);
  return CAUSES[name] ?? name.replace(/\B(?=[A-Z])/g, " ").toLowerCase();
}

/** The offset just past the JSON object that opens at `start`, or undefined if it is never closed. */
export function endOfJsonObject(text: string, start: number): number | undefined {
  const scanner = jsonc().createScanner(text, true);
  scanner.setPosition(start);
  let depth = 0;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === "{") depth++;
    else if (first === "}" && --depth === 0) return scanner.getPosition();
  }
  return undefined;
}
