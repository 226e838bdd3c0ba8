import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { CodeGenerator, DictLoader, Environment, type EnvironmentOptions } from "../../src/jinja/index.js";

export function environmentWith(templates: Record<string, string>, options: EnvironmentOptions = {}) {
  return new Environment({ loader: new DictLoader(templates), ...options });
}

/** A folder with these files, which is removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "jinja-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function errorOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** A list that gets `name:target` each time that the environment compiles. */
export function watchCompiling(env: Environment) {
  const compiled: string[] = [];
  env.codeGeneratorClass = class extends CodeGenerator {
    override generate(tree) {
      compiled.push(`${this.options.name}:${this.options.target}`);
      return super.generate(tree);
    }
  };
  return compiled;
}
