import type { Generator } from "./generator.js";
import { hugo } from "./hugo/hugo.js";
import { jekyll } from "./jekyll/jekyll.js";
import { pelican } from "./pelican/pelican.js";
import { zola } from "./zola/zola.js";

/** The first that recognises a folder reads it. Zola comes before Hugo, as both may have a config.toml. */
export const GENERATORS: readonly Generator[] = [pelican, jekyll, zola, hugo];
