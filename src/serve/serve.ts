import type { ServeOptions, SiteServer } from "./options.js";

/**
 * Serves the site in `dir`, building it again and reloading browsers as it changes. Resolves after the first build,
 * even a failed one; rejects if the folder is no site or the port cannot be had.
 */
export async function serve(dir: string = ".", options: ServeOptions = {}): Promise<SiteServer> {
  // Those who import this package only to build do not load the server's libraries.
  const { PreviewServer } = await import("./server.js");
  const server = new PreviewServer(dir, options);
  await server.start();
  return {
    get url() {
      return server.url;
    },
    close: () => server.close(),
  };
}
