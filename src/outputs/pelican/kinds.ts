import { pelican } from "../../templating/dialects/pelican/dialect.js";
import { pelicanLookup } from "../../templating/dialects/pelican/questions.js";
import type { OutputKind } from "../output.js";
import { feeds } from "./feeds.js";

export const dialect = pelican;
export const kinds: readonly OutputKind[] = [feeds, { lookups: { pelican: pelicanLookup } }];
