/** A language's code as HTML and XML want it: `pt-BR` for `pt_BR`. */
export function languageTagOf(language: string): string {
  return language.replaceAll("_", "-");
}

/** What to give Intl for a language. It ends in English, or Intl would fall back on the machine's locale. */
export function localesOf(language: string): string[] {
  try {
    return [...Intl.getCanonicalLocales(languageTagOf(language)), "en"];
  } catch {
    return ["en"];
  }
}
