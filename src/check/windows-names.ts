import type { Plan } from "../outputs/output.js";
import type { Diagnostic } from "../sources/diagnostic.js";

const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9¹²³]) *(?:\.|$)/i;
const FORBIDDEN_SIGN = /[<>:"\\|?*]|[^ -\u{10ffff}]/u;

/** The outputs that cannot be written, or checked out, on Windows. A folder is named once. */
export function findForbiddenNames(plan: Plan): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  for (const { path, sourcePath } of plan.values()) {
    const names = path.split("/");
    const index = names.findIndex((name) => objectionTo(name) !== undefined);
    const start = names.slice(0, index + 1).join("/");
    if (index < 0 || found.has(start)) continue;
    const message = `Windows forbids the output path ${path}: ${objectionTo(names[index] as string)}`;
    found.set(start, { path: sourcePath, message, notes: ["rename it, or give it another slug or permalink"] });
  }
  return [...found.values()];
}

function objectionTo(name: string): string | undefined {
  const sign = FORBIDDEN_SIGN.exec(name)?.[0];
  if (sign !== undefined) return `a name cannot hold ${JSON.stringify(sign)}`;
  if (DEVICE.test(name)) return `"${name}" names a device`;
  return /[. ]$/.test(name) ? "a name cannot end in a dot or a space" : undefined;
}
