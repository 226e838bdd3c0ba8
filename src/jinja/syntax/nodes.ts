import { keepNames } from "../class-names.js";
import * as expressions from "./expression-nodes.js";

export * from "./expression-nodes.js";
export * from "./node.js";
export * from "./statement-nodes.js";

keepNames(expressions);
