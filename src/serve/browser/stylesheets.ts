import type { Renamed } from "./messages.js";

/** Loads the stylesheets at these paths again. False if any of them is no linked stylesheet, nor imported by one. */
export function swapStylesheets(changed: readonly string[], renamed: readonly Renamed[], build: number): boolean {
  const linked = [...document.querySelectorAll<HTMLLinkElement>("link[rel~=stylesheet][href]:not([data-ssg-old])")];
  const links = linked.map((link) => {
    // One that is still loading does not yet show what it imports.
    const paths = [link, ...replacedBy(link)].flatMap(({ href, sheet }) => pathsIn(href, sheet));
    return { link, paths };
  });
  if (!changed.every((path) => links.some(({ paths }) => paths.includes(path)))) return false;
  if (!renamed.every(({ from }) => linked.some(({ href }) => href.includes(from)))) return false;
  for (const { link, paths } of links) {
    const renaming = renamed.find(({ from }) => link.href.includes(from));
    if (renaming !== undefined || paths.some((path) => changed.includes(path))) swap(link, renaming);
  }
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
  function swap(old: HTMLLinkElement, renaming: Renamed | undefined): void {
    const link = old.cloneNode() as HTMLLinkElement;
    const url = new URL(renaming === undefined ? old.href : old.href.replace(renaming.from, renaming.to));
    if (renaming?.integrity !== undefined) link.integrity = renaming.integrity;
    url.searchParams.set("ssg-build", String(build));
    link.href = url.href;
    old.toggleAttribute("data-ssg-old", true);
    for (const event of ["load", "error"]) {
      link.addEventListener(event, () => replacedBy(link).forEach((each) => each.remove()));
    }
    old.after(link);
  }
}
