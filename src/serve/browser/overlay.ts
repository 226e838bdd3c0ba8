import type { Diagnostic } from "../../sources/diagnostic.js";

/** Gives a function that shows a build's errors over the page, or with none, takes them away. */
export function createOverlay(): (errors: readonly Diagnostic[]) => void {
  const MOST_SHOWN = 50;
  const STYLES = `
    :host { all: initial !important; }
    dialog {
      box-sizing: border-box; width: min(56rem, 100vw - 24px); max-width: none; max-height: 84vh; margin: 8vh auto auto;
      padding: 20px 24px; border: 0; border-top: 4px solid #ff6b6b; border-radius: 8px; outline: 0; direction: ltr;
      background: #1b1d22; color: #e9eaee; color-scheme: dark; font: 15px/1.5 system-ui, sans-serif;
    }
    dialog::backdrop { background: rgb(10 11 14 / 70%); }
    header { display: flex; align-items: center; justify-content: space-between; gap: 16px; }
    h1 { margin: 0; font-size: 18px; }
    button { padding: 4px 12px; border: 1px solid #555a66; border-radius: 6px; background: none; color: inherit; font: inherit; cursor: pointer; }
    section { margin-top: 16px; padding-top: 16px; border-top: 1px solid #343842; }
    h2, pre { margin: 0; font: 14px/1.5 ui-monospace, Menlo, Consolas, monospace; }
    h2 { color: #8fc7ff; overflow-wrap: anywhere; }
    p { margin: 4px 0 0; white-space: pre-wrap; overflow-wrap: anywhere; }
    .message { color: #ffa3a3; font-size: 16px; }
    .note { color: #a9aeba; font-size: 14px; }
    pre { margin: 10px 0; padding: 10px 12px; border-radius: 6px; background: #101115; overflow-x: auto; }
    pre b { color: #ff6b6b; }`;
  let host: HTMLElement | undefined;
  let shown = "[]";

  return (errors) => {
    // Errors that were dismissed do not come back until they differ.
    if (shown === JSON.stringify(errors)) return;
    shown = JSON.stringify(errors);
    host?.remove();
    if (errors.length > 0) host = open(errors);
  };

  function open(errors: readonly Diagnostic[]): HTMLElement {
    const title = `The build failed with ${errors.length} error${errors.length === 1 ? "" : "s"}`;
    const close = element("button", "Close");
    const header = element("header", element("h1", title), close);
    const dialog = element("dialog", header, ...errors.slice(0, MOST_SHOWN).map(describe));
    dialog.setAttribute("aria-label", title);
    const overlay = document.createElement("ssg-overlay");
    const shadow = overlay.attachShadow({ mode: "open" });
    // Unlike a <style>, this is allowed whatever the page's content security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(dialog);
    close.addEventListener("click", () => dialog.close());
    dialog.addEventListener("close", () => overlay.remove());
    document.documentElement.append(overlay);
    dialog.showModal();
    return overlay;
  }

  function describe({ path, line, column, message, excerpt, notes = [] }: Diagnostic): HTMLElement {
    const section = element("section");
    if (path !== undefined) section.append(element("h2", [path, line, line && column].filter(Boolean).join(":")));
    section.append(paragraph("message", message));
    if (excerpt !== undefined && line !== undefined) section.append(quote(excerpt, line, column));
    section.append(...notes.map((note) => paragraph("note", note)));
    return section;
  }

  function quote(excerpt: string, line: number, column: number | undefined): HTMLElement {
    // Of a long line, show the part with the fault.
    const start = Math.max(0, (column ?? 1) - 70);
    const opening = start > 0 ? "…" : "";
    const source = `${line} | ${opening}${excerpt.slice(start)}`;
    if (column === undefined) return element("pre", source);
    const indent = (opening + excerpt.slice(start, column - 1)).replace(/[^\t]/gu, " ");
    return element("pre", `${source}\n${" ".repeat(String(line).length)} | ${indent}`, element("b", "^"));
  }

  function paragraph(className: string, text: string): HTMLElement {
    return Object.assign(element("p", text), { className });
  }

  /** Strings become text, never markup. */
  function element<Name extends keyof HTMLElementTagNameMap>(
    name: Name,
    ...children: (Node | string)[]
  ): HTMLElementTagNameMap[Name] {
    const made = document.createElement(name);
    made.append(...children);
    return made;
  }
}
