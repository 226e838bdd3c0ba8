/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// The functions of this folder are sent to the browser as their own source text, so each uses nothing outside itself.
import type { ServerMessage, Stamp, TabState } from "./messages.js";
import type { createOverlay } from "./overlay.js";
import type { swapStylesheets } from "./stylesheets.js";

/** Keeps a tab in step with the server. */
export function runClient(socketPath: string, overlay: typeof createOverlay, swap: typeof swapStylesheets): void {
  const RETRY_MILLISECONDS = 500;
  const script = document.currentScript as HTMLScriptElement;
  let stamp = JSON.parse(script.dataset["stamp"] ?? "") as Stamp;
  // The page's own styles and scripts should find it as it was built.
  script.remove();
  const path = location.pathname;
  const showErrors = overlay();
  const resources = new Set<string>();
  const observer = new PerformanceObserver((list) => list.getEntries().forEach(({ name }) => note(name)));
  observer.observe({ type: "resource", buffered: true });
  connect();

  function note(url: string): void {
    if (url.startsWith(`${location.origin}/`)) resources.add(new URL(url).pathname);
  }

  function describeTab(): TabState {
    for (const { name } of observer.takeRecords()) note(name);
    // The observer does not know of what is still loading, or playing.
    for (const element of document.querySelectorAll<HTMLImageElement>("img, video, audio")) note(element.currentSrc);
    for (const element of document.querySelectorAll<HTMLLinkElement>("link[rel~=stylesheet]")) note(element.href);
    for (const element of document.scripts) note(element.src);
    return { ...stamp, path, resources: [...resources] };
  }

  function connect(): void {
    const socket = new WebSocket(location.origin.replace("http", "ws") + socketPath);
    socket.addEventListener("close", () => setTimeout(connect, RETRY_MILLISECONDS));
    socket.addEventListener("message", ({ data }) => {
      const message = JSON.parse(data as string) as ServerMessage;
      if (message.kind === "built") {
        showErrors(message.errors);
        socket.send(JSON.stringify(describeTab()));
      } else if (
        message.kind === "checked" &&
        (message.stamp.build === stamp.build || swap(message.changed, message.renamed, message.stamp.build))
      ) {
        stamp = message.stamp;
      } else {
        // The browser keeps the scroll position.
        location.reload();
      }
    });
  }
}
