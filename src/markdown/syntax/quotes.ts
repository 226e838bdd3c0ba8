import type { MarkdownIt } from "markdown-it";
import { byLanguage, inLanguageOf } from "../languages/language-of.js";
import { ruleNamed } from "../rules.js";

const ENGLISH = "“”‘’";
/** The marks that open and close a quotation, and then those of one inside it. */
const QUOTES = byLanguage({
  "de cs sk sl is lt et": "„ “ ‚ ‘",
  bg: "„ “ „ “",
  "de-ch de-li fr-ch": "« » ‹ ›",
  fr: "«\u00A0 \u00A0» “ ”",
  "es it ca el pt-pt": "« » “ ”",
  "ru uk be": "« » „ “",
  "nb nn no": "« » ‘ ’",
  fa: "« » ‹ ›",
  "pl ro": "„ ” « »",
  hu: "„ ” » «",
  "hr sr": "„ “ ‘ ’",
  "sv fi he": "” ” ’ ’",
  "ja zh-hant zh-tw zh-hk zh-mo": "「 」 『 』",
});

/** Has the typographer use the quotation marks of the page's language, unless a plugin has chosen others. */
export function quotes(md: MarkdownIt): void {
  const smartQuotes = ruleNamed(md.core.ruler, "smartquotes");
  md.core.ruler.at("smartquotes", (state) => {
    const { options } = md;
    const marks = options.typographer && options.quotes === ENGLISH ? inLanguageOf(state.env, QUOTES) : undefined;
    if (marks === undefined) return smartQuotes(state);
    options.quotes = marks.split(" ");
    smartQuotes(state);
    options.quotes = ENGLISH;
  });
}
