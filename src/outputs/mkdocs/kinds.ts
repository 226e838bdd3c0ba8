import { mkdocs } from "../../templating/dialects/mkdocs/dialect.js";
import { lunrIndex } from "./lunr-index.js";
import { staticTemplates } from "./static-templates.js";

export const dialect = mkdocs;
export const kinds = [staticTemplates, lunrIndex];
