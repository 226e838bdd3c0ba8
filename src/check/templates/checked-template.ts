import { type Environment, TemplateSyntaxError, findUndeclaredVariables, nodes } from "../../jinja/index.js";
import { type BodyText, lineInFile } from "../../sources/body-text.js";
import { type Diagnostic, diagnosticAt } from "../../sources/diagnostic.js";
import { replaceUnknownFunctions } from "./functions.js";
import { type Outline, outlineOf } from "./outline.js";

export interface TemplateText extends BodyText {
  /** As messages name it. */
  readonly path: string;
  /** The name that loads this very file, even if it is overridden. */
  readonly name: string;
  readonly isInTheme: boolean;
  /** Whether it came with a package, and so is not the user's to mend. */
  readonly isInstalled?: boolean;
  /** Whether it is in another generator's theme, which has parts for plugins that bring variables and filters. */
  readonly isForeign?: boolean;
  readonly isMarkdown?: boolean;
  /** What Jinja is given, if that is not `text`. Lines and columns are the same in both. */
  readonly source?: string;
}

export interface Compiled extends Outline {
  readonly tree: nodes.Template;
  /** The variables that it looks up in its context. */
  readonly undeclared: ReadonlySet<string>;
  readonly blockNodes: readonly nodes.Block[];
}

/** A file of Jinja, compiled, and the faults that have been found in it. */
export class CheckedTemplate {
  /** Undefined if it has a syntax error. */
  readonly compiled: Compiled | undefined;
  private faults: Diagnostic[] = [];
  /** Those that compiling found, which hold whatever the other templates are like. */
  private readonly ownFaults: readonly Diagnostic[];

  constructor(
    readonly file: TemplateText,
    environment: Environment,
  ) {
    try {
      const tree = environment.parse(file.source ?? file.text, file.name, file.path);
      const outline = outlineOf(tree);
      replaceUnknownFunctions(outline, environment, (node, message) => this.report(node, message));
      const blockNodes = [...tree.findAll(nodes.Block)];
      this.compiled = { ...outline, tree, blockNodes, undeclared: findUndeclaredVariables(tree) };
    } catch (error) {
      if (!(error instanceof TemplateSyntaxError)) throw error;
      this.report({ lineno: error.lineno ?? 1, column: error.column ?? 1 }, error.message);
    }
    this.ownFaults = [...this.faults];
  }

  /** What has been found, leaving the template ready to be checked again. */
  takeFaults(): Diagnostic[] {
    const { faults } = this;
    this.faults = [...this.ownFaults];
    return faults;
  }

  report(at: nodes.SourcePosition, message: string, notes: readonly string[] = []): void {
    this.faults.push({ ...this.diagnosticAt(at, message), ...(notes.length > 0 && { notes }) });
  }

  diagnosticAt(at: nodes.SourcePosition, message: string): Diagnostic {
    const { path, text } = this.file;
    return { ...diagnosticAt(path, text, at.lineno || 1, at.column || 1, message), line: this.lineOf(at) };
  }

  /** The line in the file, where front matter may come first. */
  lineOf({ lineno }: nodes.SourcePosition): number {
    return lineInFile(this.file, (lineno || 1) - 1);
  }
}
