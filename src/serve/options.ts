import type { BuildOptions, BuildReport } from "../pipeline/report.js";

export interface ServeOptions extends Pick<BuildOptions, "drafts" | "future" | "onProgress"> {
  /** 0 picks a free one. By default it is 4000, or the next that is free. */
  readonly port?: number;
  /** The address to listen on; 127.0.0.1 by default. */
  readonly host?: string;
  /** Called after the first build, and after each that changes a file, an error or a warning. */
  readonly onBuild?: (report: BuildReport, milliseconds: number) => void;
}

export interface SiteServer {
  /** Of the home page, so it ends in the site's base path. */
  readonly url: string;
  /** Stops serving and watching, and removes the built files. */
  close(): Promise<void>;
}
