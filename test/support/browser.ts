import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, type Page, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const QUIET_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];

const executablePath = (process.env["PATH"] ?? "")
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((file) => existsSync(file));

export function launchChromium(): Promise<Browser> {
  if (executablePath === undefined) throw new Error("Chromium is not on the PATH");
  return chromium.launch({ executablePath, args: QUIET_FLAGS });
}

/** Opens a tab at `url`. The tabs of one test share a window, which closes with the test. */
export type OpenTab = (url: string, options?: BrowserContextOptions) => Promise<Page>;

/** A suite with one Chromium. Without Chromium it says that it is skipped, except under CI, where it fails. */
export function describeInChromium(name: string, suite: (openTab: OpenTab) => void): void {
  const isSkipped = executablePath === undefined && !process.env["CI"];
  if (isSkipped) console.warn(`Skipped "${name}": Chromium is not on the PATH.`);
  describe.skipIf(isSkipped)(name, () => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterAll(() => browser?.close());
    suite(async (url, options) => {
      let [context] = browser.contexts();
      if (context === undefined) {
        const opened = (context = await browser.newContext(options));
        onTestFinished(() => opened.close());
      }
      const tab = await context.newPage();
      await tab.goto(url);
      return tab;
    });
  });
}
