import { keepNames } from "../class-names.js";
import type { Context } from "../runtime/context.js";
import * as nodes from "../syntax/nodes.js";
import type { Parser } from "../syntax/parser.js";
import { toText } from "../values/operations/printing.js";
import { Extension } from "./extension.js";

/** `{% do expression %}` evaluates the expression and prints nothing. */
export class ExprStmtExtension extends Extension {
  override readonly tags = ["do"];

  override parse(parser: Parser): nodes.Stmt {
    parser.stream.next();
    return new nodes.ExprStmt(parser.parseTuple());
  }
}

/** `{% break %}` and `{% continue %}`. */
export class LoopControlExtension extends Extension {
  override readonly tags = ["break", "continue"];

  override parse(parser: Parser): nodes.Stmt {
    return parser.stream.next().value === "break" ? new nodes.Break() : new nodes.Continue();
  }
}

/** `{% debug %}` prints the context, and the names of the filters and tests. */
export class DebugExtension extends Extension {
  override readonly tags = ["debug"];

  override parse(parser: Parser): nodes.Stmt {
    const { lineno } = parser.stream.next();
    return new nodes.Output([this.callMethod("describe", [new nodes.ContextReference()], { lineno })]);
  }

  describe(context: Context): string {
    const { environment } = this;
    const [filters, tests] = [environment.filters, environment.tests].map((table) => Object.keys(table).sort());
    return toText(environment.callFilter("pprint", { context: context.getAll(), filters, tests }));
  }
}

keepNames({ DebugExtension, ExprStmtExtension, LoopControlExtension });
