import type Parser from "markdown-it";
import type { Env, MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";

type Library = typeof Parser;
type Nesting = Token["nesting"];

const TAB = 9;
const SPACE = 32;

/**
 * Swaps in tokens and parser states that are cheap to make. markdown-it's published build sets each of their fields
 * through one generic function, which takes a fifth of a conversion's time. These are subclasses with the same fields.
 */
export function quickStates(md: MarkdownIt, library: Library): void {
  const QuickToken = quickToken(library);
  md.block.State = quickBlockState(library, QuickToken);
  md.inline.State = quickInlineState(library, QuickToken);
}

/** A class with the methods of `Base` and a constructor that does nothing. */
function withoutConstructor<Instance>(Base: { prototype: Instance }): new () => Instance {
  function Bare(): void {}
  Bare.prototype = Base.prototype;
  return Bare as unknown as new () => Instance;
}

function quickToken(library: Library): Library["Token"] {
  return class extends withoutConstructor(library.Token) {
    constructor(type: string, tag: string, nesting: Nesting) {
      super();
      this.map = null;
      this.level = 0;
      this.children = null;
      this.content = "";
      this.markup = "";
      this.info = "";
      this.block = false;
      this.hidden = false;
      this.type = type;
      this.tag = tag;
      this.attrs = null;
      this.nesting = nesting;
      this.meta = null;
    }
  };
}

function quickBlockState(library: Library, QuickToken: Library["Token"]): typeof StateBlock {
  return class extends withoutConstructor(library.StateBlock) {
    constructor(src: string, md: MarkdownIt, env: Env, tokens: Token[]) {
      super();
      this.src = src;
      this.md = md;
      this.env = env;
      this.tokens = tokens;
      this.Token = QuickToken;
      this.bMarks = [];
      this.eMarks = [];
      this.tShift = [];
      this.sCount = [];
      this.bsCount = [];
      this.blkIndent = 0;
      this.line = 0;
      this.tight = false;
      this.listIndent = -1;
      this.parentType = "root";
      this.level = 0;
      markLines(this);
      this.lineMax = this.bMarks.length - 1;
    }

    override push(type: string, tag: string, nesting: Nesting): Token {
      const token = new QuickToken(type, tag, nesting);
      token.block = true;
      token.level = nesting < 0 ? --this.level : this.level;
      if (nesting > 0) this.level++;
      this.tokens.push(token);
      return token;
    }

    override getLines(begin: number, end: number, indent: number, keepLastLF: boolean): string {
      if (end !== begin + 1 || indent !== 0) return super.getLines(begin, end, indent, keepLastLF);
      return this.src.slice(this.bMarks[begin], this.eMarks[begin]! + (keepLastLF ? 1 : 0));
    }
  };
}

/** Records each line's span and indentation, jumping to its end instead of reading every character. */
function markLines(state: StateBlock): void {
  const { src } = state;
  for (let start = 0; start < src.length;) {
    let text = start;
    let columns = 0;
    for (let code = src.charCodeAt(text); code === SPACE || code === TAB; code = src.charCodeAt(++text)) {
      columns += code === TAB ? 4 - (columns % 4) : 1;
    }
    if (text === src.length) break;
    const lineFeed = src.indexOf("\n", text);
    const end = lineFeed === -1 ? src.length : lineFeed;
    markLine(state, start, end, text - start, columns);
    start = end + 1;
  }
  // The block rules expect an empty line after the last.
  markLine(state, src.length, src.length, 0, 0);
}

function markLine(state: StateBlock, start: number, end: number, blanks: number, columns: number): void {
  state.bMarks.push(start);
  state.eMarks.push(end);
  state.tShift.push(blanks);
  state.sCount.push(columns);
  state.bsCount.push(0);
}

function isAsciiLetter(code: number): boolean {
  const lowerCase = code | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x7a;
}

function quickInlineState(library: Library, QuickToken: Library["Token"]): typeof StateInline {
  return class extends withoutConstructor(library.StateInline) {
    constructor(src: string, md: MarkdownIt, env: Env, tokens: Token[]) {
      super();
      this.src = src;
      this.md = md;
      this.env = env;
      this.tokens = tokens;
      this.tokens_meta = tokens.map(() => undefined);
      this.Token = QuickToken;
      this.pos = 0;
      this.posMax = src.length;
      this.level = 0;
      this.pending = "";
      this.pendingLevel = 0;
      this.cache = {};
      this.backticks = {};
      this.backticksScanned = false;
      this.skipHtmlSpecial = false;
      this.linkLevel = 0;
      this.delimiters = [];
      this._prev_delimiters = [];
    }

    /** Spares the search of Unicode's punctuation for the usual run of marks, which has a word on just one side. */
    override scanDelims(start: number, canSplitWord: boolean): ReturnType<StateInline["scanDelims"]> {
      const { src, posMax } = this;
      let end = start;
      while (end < posMax && src[end] === src[start]) end++;
      const before = start === 0 ? SPACE : src.charCodeAt(start - 1);
      const after = end === posMax ? SPACE : src.charCodeAt(end);
      const opens = before === SPACE && isAsciiLetter(after);
      const closes = after === SPACE && isAsciiLetter(before);
      if (!opens && !closes) return super.scanDelims(start, canSplitWord);
      return { can_open: opens, can_close: closes, length: end - start };
    }

    override pushPending(): Token {
      const token = new QuickToken("text", "", 0);
      token.content = this.pending;
      token.level = this.pendingLevel;
      this.tokens.push(token);
      this.pending = "";
      return token;
    }

    override push(type: string, tag: string, nesting: Nesting): Token {
      if (this.pending) this.pushPending();
      const token = new QuickToken(type, tag, nesting);
      if (nesting < 0) {
        this.level--;
        this.delimiters = this._prev_delimiters.pop()!;
      }
      token.level = this.level;
      if (nesting > 0) {
        this.level++;
        this._prev_delimiters.push(this.delimiters);
        this.delimiters = [];
      }
      this.pendingLevel = this.level;
      this.tokens.push(token);
      this.tokens_meta.push(nesting > 0 ? { delimiters: this.delimiters } : undefined);
      return token;
    }
  };
}
