import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { timeProcess } from "./timing.mjs";
import { lastWords, PAGE_SIZE } from "./workload.mjs";

export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** The blog, written out for one tool. With `full`, highlighting, feeds and the sitemap are on. */
export class Site {
  edits = 0;

  constructor(tool, blog, folder, full) {
    Object.assign(this, { tool, blog, folder, full });
    rmSync(folder, { recursive: true, force: true });
    writeFiles(folder, tool.files(blog, full));
    for (const post of blog.posts) writeFiles(folder, { [`content/${post.path}`]: blog.source(post) });
  }

  /** Times a build with no cache and no earlier output. */
  buildCold() {
    for (const name of ["public", ...this.tool.caches])
      rmSync(join(this.folder, name), { recursive: true, force: true });
    flushDisk();
    const sample = timeProcess(this.tool.build, this.folder);
    this.checkComplete();
    return sample;
  }

  /** Times the build after an edit to one post's body. */
  buildAfterEdit() {
    const { url, text, save } = this.bodyEdit();
    flushDisk();
    save();
    const sample = timeProcess(this.tool.build, this.folder);
    this.expect(url, [text]);
    return sample;
  }

  /** A new sentence for the end of a post in the middle of the blog. */
  bodyEdit() {
    const text = `This is revision ${++this.edits}.`;
    return this.edit(this.middlePost, text, `${this.blog.source(this.middlePost)}\n${text}\n`);
  }

  titleEdit() {
    const title = `Title of revision ${++this.edits}`;
    return this.edit(this.middlePost, title, this.blog.source({ ...this.middlePost, title }));
  }

  /** The newest of its section and its tags, so that every page of their listings changes. */
  newPost() {
    const post = this.blog.postNumbered(this.blog.posts.length + ++this.edits);
    return this.edit(post, post.title, this.blog.source(post));
  }

  get middlePost() {
    return this.blog.posts[this.blog.posts.length >> 1];
  }

  /** @param text What the post's page shows once the source is saved. */
  edit({ url, path }, text, source) {
    return { url, text, save: () => writeFileSync(join(this.folder, "content", path), source) };
  }

  outputMegabytes() {
    const output = join(this.folder, "public");
    const stats = readdirSync(output, { recursive: true }).map((path) => statSync(join(output, path)));
    return stats.reduce((sum, stat) => sum + (stat.isFile() ? stat.size : 0), 0) / 2 ** 20;
  }

  /** Throws unless every post and every listing page is there, with all that it should show. */
  checkComplete() {
    const { posts, sections, menu } = this.blog;
    const menuLinks = this.tool.hasOwnMenu ? [] : menu.map(linkTo);
    for (const { url, number, title, tags } of posts) {
      const previous = number < sections.length ? [] : [linkTo(posts[number - sections.length])];
      const tagLinks = tags.map((tag) => linkTo({ url: `/tags/${tag}/` }));
      this.expect(url, [title, `<p>${lastWords(number)}</p>`, ...previous, ...tagLinks, ...menuLinks]);
    }
    for (const [url, members] of this.blog.listings()) {
      for (let page = 1; (page - 1) * PAGE_SIZE < members.length; page++) {
        const shown = members.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
        this.expect(page === 1 ? url : `${url}page/${page}/`, shown.map(linkTo));
      }
    }
    this.expect("/", menuLinks);
    if (!this.full) return;
    this.expect("/sitemap.xml", [posts[0].url, posts.at(-1).url]);
    this.expect(this.tool.feed, [posts.at(-1).url]);
  }

  expect(url, texts) {
    const path = join(this.folder, "public", url.endsWith("/") ? `${url}index.html` : url);
    if (!existsSync(path)) throw new Error(`${this.tool.name} did not write ${path}`);
    const output = readFileSync(path, "utf8");
    const missing = texts.find((text) => !output.includes(text));
    if (missing !== undefined) throw new Error(`${this.tool.name} left ${missing} out of ${path}`);
  }
}

function linkTo({ url }) {
  return `href="${url}"`;
}

/** Keeps the writing back of earlier files out of the next timing. */
function flushDisk() {
  execFileSync("sync");
}
