import { onTestFinished, vi } from "vitest";
import { SiteFolder } from "./site-folder.js";

/** A Python environment with `mkdocs`, `mkdocs-material` and `pelican`, which `.ci/run` installs. */
export const TEST_THEMES = process.env["TEST_THEMES"];

/** Tests with the real themes are skipped where those are absent, except under CI, where they fail. */
export const LACKS_THEMES = TEST_THEMES === undefined && !process.env["CI"];

/** Lets the test's builds find Python packages only in `prefix`. */
export function usePython(prefix = "") {
  vi.stubEnv("VIRTUAL_ENV", "").stubEnv("CONDA_PREFIX", prefix);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** An MkDocs project whose theme, unless the settings name another, is the one template `main`. */
export function project(settings = "", files = {}, main = "{{ page.content }}") {
  usePython();
  const theme = /^theme:/m.test(settings) ? "" : "theme: { name: null, custom_dir: look }\n";
  const head = { "mkdocs.yml": `site_name: Harbour\nsite_dir: public\n${theme}${settings}\n` };
  return new SiteFolder({ ...head, "look/main.html": main, "docs/index.md": "# Start\n", ...files }, {});
}

/** Builds, and gives each warning as its file, line and message. */
export async function warningsOf(site) {
  const { warnings } = await site.build();
  return warnings.map(({ path, line, message }) => `${path}${line ? `:${line}` : ""}: ${message}`);
}
