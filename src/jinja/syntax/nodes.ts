export * from "./expression-nodes.js";
export * from "./node.js";
export * from "./statement-nodes.js";
