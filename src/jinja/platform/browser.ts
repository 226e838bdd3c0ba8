/* Stands in for node.ts in the build for browsers. */
import { TemplateError } from "../errors.js";
import type * as node from "./node.js";

function refuse(): never {
  throw new TemplateError("files can be written only on Node");
}

export const compileTemplates: typeof node.compileTemplates = refuse;
export const writePieces: typeof node.writePieces = refuse;
