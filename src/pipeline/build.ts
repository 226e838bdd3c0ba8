import { Builder } from "./builder.js";
import type { BuildOptions, BuildReport } from "./report.js";

/** Builds the site in `dir`. A fault in the site does not reject: it is among the report's errors. */
export async function build(dir: string = ".", options: BuildOptions = {}): Promise<BuildReport> {
  const builder = new Builder(dir, options, { kind: "publish" });
  try {
    return await builder.build();
  } finally {
    await builder.close();
  }
}
