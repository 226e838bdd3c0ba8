import { expect } from "vitest";
import { check } from "../../src/index.js";
import { SiteFolder } from "../support/site-folder.js";

/** What a check of these files finds, each as `path:line:column: message (notes)`. */
export async function findings(files, options = {}) {
  const { ok, warnings, errors } = await check(new SiteFolder(files).dir, options);
  expect(ok).toBe(warnings.length + errors.length === 0);
  return [...warnings, ...errors].map(({ path, line, column, message, notes }) => {
    const place = [path, line, column].filter((part) => part !== undefined).join(":");
    return `${place}: ${message}${notes ? ` (${notes.join("; ")})` : ""}`;
  });
}

/** The same, for files in `templates/`, whose paths are given without that folder. */
export async function templateFindings(templates, files = {}) {
  const named = Object.entries(templates).map(([name, text]) => [`templates/${name}`, text]);
  const found = await findings({ ...Object.fromEntries(named), ...files });
  return found.map((finding) => finding.replace(/^templates\//, ""));
}
