/** Settings for reading Markdown as Python-Markdown and PyMdown do. They are plain data, as workers are sent them. */
export interface PythonMarkdown {
  readonly headings: PythonHeadings;
  /** Whether `#Title`, with no space, is a heading. */
  readonly hasTightHeadings: boolean;
  readonly hasStrikethrough: boolean;
  readonly hasLineBreaks: boolean;
  /** Whether a numbered list keeps its first number. */
  readonly hasSaneLists: boolean;
  readonly hasSmartSymbols: boolean;
  readonly hasInlineHighlighting: boolean;
  /** Where `#123` and `@user` lead. */
  readonly repository?: Repository;
  /** PyMdown's list of emoji, if it is installed. Its size stands for its release. */
  readonly emojiIndex?: { readonly file: string; readonly size: number };
  /** The kinds of `/// block` that are read. */
  readonly blocks: readonly string[];
  /** Left out for a theme that styles our own markup. */
  readonly markup?: PythonMarkup;
}

export interface Repository {
  readonly provider: "github" | "gitlab" | "bitbucket";
  /** `user/project`. */
  readonly path?: string;
}

export interface PythonHeadings {
  /** `ascii` and `unicode` are Python-Markdown's two, which join runs of spaces and dashes. */
  readonly slugs: "ascii" | "unicode" | "pymdown" | "pymdown-cased";
  readonly separator: string;
  /** The level of a `#` heading. */
  readonly baseLevel: number;
  /** The levels that the contents list. */
  readonly depth: readonly [first: number, last: number];
  /** A paragraph of this text becomes the contents. */
  readonly marker: string;
}

/** The HTML that MkDocs' themes have styles and scripts for. */
export interface PythonMarkup {
  readonly permalink?: { readonly html: string; readonly className: string; readonly title: string };
  /** The class of a link around each heading's text. */
  readonly anchorClass?: string;
  readonly code: PythonCode;
  readonly hasCustomCheckboxes: boolean;
  /** How TeX is left for the site's own MathJax or KaTeX. */
  readonly tex?: "generic" | "script";
  /** The names at the top of the themes' `.icons` folders. */
  readonly iconSets: readonly string[];
}

export interface PythonCode {
  /** The class of the element around a block. With none, code is plain `<pre><code>`. */
  readonly className?: string;
  /** If not, that is left to the theme's script. */
  readonly isColoured: boolean;
  readonly hasLanguageClass: boolean;
  readonly hasLineNumbers: boolean;
  /** Pairs of a name and the language that it stands for. */
  readonly aliases: readonly (readonly [string, string])[];
  /** Fences whose text is left for a script, as with Mermaid. */
  readonly customFences: readonly { readonly name: string; readonly className: string; readonly isDiv: boolean }[];
}
