/** Loads the stylesheets at these paths again. False if any of them is no linked stylesheet, nor imported by one. */
export function swapStylesheets(changed: readonly string[], build: number): boolean {
  const linked = [...document.querySelectorAll<HTMLLinkElement>("link[rel~=stylesheet][href]:not([data-ssg-old])")];
  const links = linked.map((link) => {
    // One that is still loading does not yet show what it imports.
    const paths = [link, ...replacedBy(link)].flatMap(({ href, sheet }) => pathsIn(href, sheet));
    return { link, paths };
  });
  if (!changed.every((path) => links.some(({ paths }) => paths.includes(path)))) return false;
  for (const { link, paths } of links) if (paths.some((path) => changed.includes(path))) swap(link);
  return true;

  /** The earlier versions that are still in the page. Quick saves can leave several. */
  function replacedBy(link: HTMLLinkElement): HTMLLinkElement[] {
    const old = link.previousElementSibling;
    return old instanceof HTMLLinkElement && old.hasAttribute("data-ssg-old") ? [old, ...replacedBy(old)] : [];
  }

  function pathsIn(url: string, sheet: CSSStyleSheet | null): string[] {
    if (!url.startsWith(`${location.origin}/`)) return [];
    const imported = importsOf(sheet).flatMap((rule) => pathsIn(new URL(rule.href, url).href, rule.styleSheet));
    return [new URL(url).pathname, ...imported];
  }

  function importsOf(sheet: CSSStyleSheet | null): CSSImportRule[] {
    try {
      return [...(sheet?.cssRules ?? [])].filter((rule) => rule instanceof CSSImportRule);
    } catch {
      // The rules of a sheet that failed to load cannot be read.
      return [];
    }
  }

  /** The old one stays until the new has loaded, so the page is never without its styles. */
  function swap(old: HTMLLinkElement): void {
    const link = old.cloneNode() as HTMLLinkElement;
    const url = new URL(old.href);
    url.searchParams.set("ssg-build", String(build));
    link.href = url.href;
    old.toggleAttribute("data-ssg-old", true);
    for (const event of ["load", "error"]) {
      link.addEventListener(event, () => replacedBy(link).forEach((each) => each.remove()));
    }
    old.after(link);
  }
}
