import { readFileSync } from "node:fs";

/** This program's version, as its package states it. */
export function programVersion(): string {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Tells apart two installs of one version, as from git, by the digest that compiling leaves beside the code. */
export function programIdentity(): string {
  try {
    return readFileSync(new URL("../build-id", import.meta.url), "utf8");
  } catch {
    return programVersion();
  }
}
