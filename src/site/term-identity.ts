const TURKISH_LETTERS = /[İı]/;

/** Gives each spelling of a term a form that is the same for all those that differ only in case or outer spaces. */
export function termIdentities(spellings: Iterable<string>): Map<string, string> {
  const identities = new Map<string, string>();
  let isTurkish = false;
  for (const spelling of spellings) {
    if (spelling.trim() !== "") identities.set(spelling, lowerCase(spelling));
    isTurkish ||= TURKISH_LETTERS.test(spelling);
  }
  if (isTurkish) joinByTurkishCase(identities);
  return identities;
}

/**
 * Turkish pairs İ with i, and I with ı. That is applied only where it joins two terms, so that `API` and `api` stay
 * one in any language, and no other term's URL depends on it.
 */
function joinByTurkishCase(identities: Map<string, string>): void {
  const turkish = (spelling: string): string => lowerCase(spelling.replaceAll("İ", "i").replaceAll("I", "ı"));
  const firstMet = new Map<string, string>();
  const joining = new Set<string>();
  for (const [spelling, identity] of identities) {
    const form = turkish(spelling);
    if ((firstMet.get(form) ?? identity) !== identity) joining.add(form);
    else firstMet.set(form, identity);
  }
  for (const spelling of identities.keys()) {
    if (joining.has(turkish(spelling))) identities.set(spelling, turkish(spelling));
  }
}

function lowerCase(spelling: string): string {
  return spelling.trim().toLowerCase().normalize("NFC");
}
