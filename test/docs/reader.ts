import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import MarkdownIt from "markdown-it";
import { expect, onTestFinished } from "vitest";
import { serve } from "../../src/index.js";
import { CLI, PROJECT, temporaryFolder } from "../support/site-folder.js";

const FILE_STEP = /\b(create|replace|add to) `([^`]+)`:$/i;
const EDIT_STEP = /\bchange `([^`]+)` to `([^`]+)` in `([^`]+)`/i;

export const tokensOf = (page) => new MarkdownIt().parse(fs.readFileSync(join(PROJECT, page), "utf8"), {});

/** The paragraphs and fences of a page, by the `##` heading above them. */
export function sectionsOf(page) {
  const sections = new Map<string, { text: string; language?: string }[]>();
  let blocks: { text: string; language?: string }[] = [];
  tokensOf(page).forEach((token, index, tokens) => {
    if (token.type === "heading_open" && token.tag === "h2") sections.set(tokens[index + 1].content, (blocks = []));
    if (token.type === "paragraph_open") blocks.push({ text: tokens[index + 1].content.replaceAll("\n", " ") });
    if (token.type === "fence") blocks.push({ text: token.content, language: token.info });
  });
  return sections;
}

/**
 * Does what the manual says, in a folder of its own:
 * - "Create `FILE`:", "Replace `FILE`:" or "Add to `FILE`:" before a fence, and "Change `A` to `B` in `FILE`".
 * - Each line of an `sh` fence. It must succeed, unless a `text` fence follows with a part of what it prints.
 */
export class Reader {
  dir = temporaryFolder();
  private server: { url: string } | undefined;

  path(name) {
    return resolve(this.dir, name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  write(name, contents) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), contents);
  }

  /** A page as the running `ssg serve` gives it. */
  async preview(url) {
    return (await fetch(new URL(url, this.server!.url))).text();
  }

  async follow(blocks) {
    for (const [index, { text, language }] of blocks.entries()) {
      const next = blocks[index + 1];
      if (language === undefined) this.edit(text, next?.text);
      if (language !== "sh") continue;
      for (const line of text.trim().split("\n"))
        await this.run(line, next?.language === "text" ? next.text : undefined);
    }
  }

  private edit(sentence, fence) {
    const [, from, to, edited] = EDIT_STEP.exec(sentence) ?? [];
    if (edited) {
      expect(this.read(edited)).toContain(from);
      this.write(edited, this.read(edited).replace(from, to));
    }
    const [, verb, name] = FILE_STEP.exec(sentence) ?? [];
    if (!name) return;
    expect(fs.existsSync(this.path(name)), sentence).toBe(!/create/i.test(verb));
    this.write(name, /add/i.test(verb) ? this.read(name) + fence : fence);
  }

  async run(line, shown?) {
    const [program, command, argument] = line.split(" ").filter((word) => word !== "--open");
    if (program === "cd") this.dir = this.path(command);
    else if (program === "ssg" && command === "serve") await this.serve(argument ?? ".");
    else if (program === "npm" && command === "install") this.install(argument);
    else {
      const script = `ssg() { "${process.execPath}" "${CLI}" "$@"; }; ${line} 2>&1`;
      const { status, stdout } = spawnSync("sh", ["-c", script], { cwd: this.dir, encoding: "utf8" });
      if (shown === undefined) expect(status, `${line}\n${stdout}`).toBe(0);
      else
        for (const part of shown.split(/^ *…\n/m))
          expect(stdout.replace(/ +/g, " ")).toContain(part.replace(/ +/g, " "));
    }
  }

  private async serve(dir) {
    const server = await serve(this.path(dir), { port: 0 });
    onTestFinished(() => server.close());
    this.server = server;
  }

  /** Tests have no network, so a tarball is unpacked, and any other package is this project's own copy. */
  private install(what) {
    const [, packed] = /([\w-]+)-[\d.]+\.tgz$/.exec(what) ?? [];
    const home = this.path(`node_modules/${packed ?? what}`);
    fs.mkdirSync(packed ? home : dirname(home), { recursive: true });
    if (packed) execFileSync("tar", ["-xzf", this.path(what), "-C", home, "--strip-components=1"]);
    else fs.symlinkSync(fs.realpathSync(join(PROJECT, "node_modules", what)), home);
  }
}
