/** What to give Intl for a language. It ends in English, or Intl would fall back on the machine's locale. */
export function localesOf(language: string): string[] {
  try {
    return [...Intl.getCanonicalLocales(language.replaceAll("_", "-")), "en"];
  } catch {
    return ["en"];
  }
}
