import type { Target } from "../runtime/program.js";
import * as nodes from "../syntax/nodes.js";
import { writeAssignBlock, writeAssignment, writeOverlayScope, writeScope, writeWith } from "./assignments.js";
import { Compilation } from "./compilation.js";
import {
  writeBlockCall,
  writeExtends,
  writeFromImport,
  writeImport,
  writeInclude,
  writeParentOutput,
} from "./composition.js";
import { compileCondition, compileExpression } from "./expressions.js";
import { type Escaping, type Frame, innerFrame, outermostFrame } from "./frame.js";
import { quoted } from "./literals.js";
import { writeFor, writeLoopControl } from "./loops.js";
import { writeCallBlock, writeMacro } from "./macros.js";
import { writeEvalOptions, writeFilterBlock, writeOutput, writeScopedEvalOptions } from "./output.js";
import { readsName } from "./scope.js";

const FUNCTION_KEYWORDS: Readonly<Record<Target, string>> = {
  string: "function",
  generator: "function*",
  async: "async function*",
};

/**
 * Turns a syntax tree into JavaScript. A subclass, set as an environment's `codeGeneratorClass`, can override
 * `visitStatement` and `visitExpression` to refuse nodes, or to hand other nodes on to `super`.
 */
export class CodeGenerator extends Compilation {
  /** The body of a function of `(rt, env, tpl)` that returns the template's program. */
  generate(template: nodes.Template): string {
    const escaping = { autoescape: this.options.autoescape, volatile: false };
    const blocks = new Map<string, nodes.Block>();
    for (const block of template.findAll(nodes.Block)) {
      if (blocks.has(block.name)) this.fail(`block '${block.name}' defined twice`, block);
      blocks.set(block.name, block);
    }
    this.#root(template, escaping);
    const entries = Array.from(blocks, ([name, block]) => `[${quoted(name)},${this.#block(block, escaping)}]`);
    this.code.line(`return {root,blocks:new Map([${entries.join()}])};`);
    return this.code.toString();
  }

  /** Gives the JavaScript expression for a node. */
  visitExpression(node: nodes.Expr, frame: Frame): string {
    return compileExpression(this, node as nodes.AnyExpr, frame);
  }

  /** Writes the JavaScript statements for a node. */
  visitStatement(statement: nodes.Stmt, frame: Frame): void {
    const node = statement as nodes.AnyStmt;
    switch (node.type) {
      case "Output":
        return writeOutput(this, node, frame);
      case "If":
        return this.#if(node, { ...frame, isConditional: true });
      case "For":
        return writeFor(this, node, frame);
      case "Break":
      case "Continue":
        return writeLoopControl(this, node, frame);
      case "Assign":
        return writeAssignment(this, node.target, this.visitExpression(node.node, frame), frame);
      case "AssignBlock":
        return writeAssignBlock(this, node, frame);
      case "With":
        return writeWith(this, node, frame);
      case "Macro":
        return writeMacro(this, node, frame);
      case "CallBlock":
        return writeCallBlock(this, node, frame);
      case "FilterBlock":
        return writeFilterBlock(this, node, frame);
      case "Extends":
        return writeExtends(this, node, frame);
      case "Block":
        return writeBlockCall(this, node, frame);
      case "Include":
        return writeInclude(this, node, frame);
      case "Import":
        return writeImport(this, node, frame);
      case "FromImport":
        return writeFromImport(this, node, frame);
      case "ExprStmt":
        return this.code.line(`${this.visitExpression(node.node, frame)};`);
      case "Scope":
        return writeScope(this, node.body, innerFrame(frame));
      case "OverlayScope":
        return writeOverlayScope(this, node, frame);
      case "EvalContextModifier":
        return writeEvalOptions(this, node.options, frame);
      case "ScopedEvalContextModifier":
        return writeScopedEvalOptions(this, node, frame);
      default:
        return this.fail(`a ${statement.type} node is not a statement`, statement);
    }
  }

  #if(node: nodes.If, frame: Frame): void {
    for (const [index, { test, body }] of [node, ...node.elif_].entries()) {
      const head = `${index === 0 ? "" : "else "}if(${compileCondition(this, test, frame)})`;
      this.code.block(head, () => this.statements(body, frame));
    }
    if (node.else_.length > 0) this.code.block("else", () => this.statements(node.else_, frame));
  }

  #root({ body }: nodes.Template, escaping: Escaping): void {
    const frame = this.#frame(escaping, { isTopLevel: true, yieldsToParent: true });
    this.#function("root(ctx,d,entry)", "entry,tpl.name", frame, () => {
      this.code.line("let parent,parentPosition;");
      this.#body(body, frame);
      if (this.hasParent !== "no") writeParentOutput(this, frame);
    });
  }

  /** Writes a block's function, and gives its name. */
  #block({ name, body }: nodes.Block, escaping: Escaping): string {
    const { code } = this;
    const id = code.uniqueName("block");
    const frame = this.#frame(escaping, { sharesLocals: true });
    this.#function(`${id}(ctx,d)`, `"block",${quoted(name)}`, frame, () => {
      if (readsName(body, "super")) {
        const parentBlock = code.call("superBlock", "ctx", quoted(name), "tpl", String(this.isAsync));
        code.line(`let ${frame.scope.declareParameter("super").id}=${parentBlock};`);
      }
      this.#body(body, frame);
    });
    return id;
  }

  #frame(escaping: Escaping, changes: Partial<Frame>): Frame {
    return outermostFrame(escaping, this.options.target === "string" ? "out" : undefined, changes);
  }

  #function(signature: string, step: string, { buffer }: Frame, writeBody: () => void): void {
    this.code.function({ head: `${FUNCTION_KEYWORDS[this.options.target]} ${signature}`, step }, () => {
      if (buffer) this.code.line(`let ${buffer}="";`);
      writeBody();
      if (buffer) this.code.line(`return ${this.code.call("checkOutput", buffer)};`);
    });
  }

  #body(body: readonly nodes.Stmt[], frame: Frame): void {
    if (readsName(body, "self")) {
      const reference = `new ${this.code.call("TemplateReference", "ctx", String(this.isAsync))}`;
      this.code.line(`let ${frame.scope.declareParameter("self").id}=${reference};`);
    }
    frame.scope.analyse(body);
    this.enterScope(frame);
    this.statements(body, frame);
  }
}
