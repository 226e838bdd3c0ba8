// Light or dark. It runs in the head, after the stylesheets, so that the reader's choice holds from the first paint.

{
  const KEY = "ssg-scheme";
  const system = matchMedia("(prefers-color-scheme: dark)");
  const root = document.documentElement;
  /** Each media query that asks for the system's scheme, with its text as it was written. */
  const queries = new Map();
  /** The reader's choice, if it is not the system's. */
  let chosen;

  const systemScheme = () => (system.matches ? "dark" : "light");

  const findQueries = (holder) => {
    const { media } = holder;
    if (media?.mediaText.includes("prefers-color-scheme") && !queries.has(media)) queries.set(media, media.mediaText);
    try {
      for (const rule of (holder.styleSheet ?? holder).cssRules ?? []) findQueries(rule);
    } catch {
      // Another host's stylesheet cannot be read.
    }
  };

  /** A site's own `prefers-color-scheme` rules must follow the switch too, or its colours would mix with the theme's. */
  const apply = (scheme) => {
    root.dataset.theme = scheme ?? systemScheme();
    if (scheme) for (const sheet of document.styleSheets) findQueries(sheet);
    const answer = (_, asked) => (asked === scheme ? "(width >= 0px)" : "(width < 0px)");
    for (const [media, text] of queries) {
      media.mediaText = scheme ? text.replace(/\(prefers-color-scheme: (\w+)\)/g, answer) : text;
    }
    document.querySelector(".scheme-switch")?.setAttribute("aria-pressed", root.dataset.theme === "dark");
  };

  const recall = () => {
    try {
      chosen = localStorage.getItem(KEY);
    } catch {
      // Storage is blocked, so a choice lasts as long as the page.
    }
    apply(chosen);
  };

  document.addEventListener("click", ({ target }) => {
    if (!target.closest?.(".scheme-switch")) return;
    const other = root.dataset.theme === "dark" ? "light" : "dark";
    chosen = other === systemScheme() ? null : other;
    apply(chosen);
    try {
      if (chosen) localStorage.setItem(KEY, chosen);
      else localStorage.removeItem(KEY);
    } catch {
      // As above.
    }
  });

  recall();
  system.addEventListener("change", recall);
  for (const type of ["DOMContentLoaded", "pageshow", "storage", "afterprint"]) addEventListener(type, recall);
  addEventListener("beforeprint", () => apply("light"));
}
