// One page for every template engine: a listing of 100 items, with inheritance, a macro and autoescaping.
import { Blog } from "../workload.mjs";

export const TEMPLATES = {
  "base.html": `<!doctype html><title>{% block title %}{% endblock %}</title><main>{% block main %}{% endblock %}</main>`,
  "macros.html": `{% macro card(post) %}<article><h2><a href="{{ post.url }}">{{ post.title }}</a></h2><p>{{ post.summary }}</p>{% if post.featured %}<b>Featured</b>{% endif %}{% for tag in post.tags %}<span>{{ tag }}</span>{% endfor %}</article>{% endmacro %}`,
  "listing.html": `{% extends "base.html" %}{% block title %}{{ title }}{% endblock %}{% block main %}{% from "macros.html" import card %}<ol>{% for post in posts %}<li id="item-{{ loop.index }}">{{ card(post) }}</li>{% endfor %}</ol>{% endblock %}`,
};

export const CONTEXT = {
  title: "Notes & queries",
  posts: new Blog(100).posts.map(({ number, title, url, tags }) => ({
    title,
    url,
    tags,
    summary:
      number % 4 === 0 ? `Why "${title}" matters when a < b & c.` : `A few lines about ${title}, for the listing.`,
    featured: number % 10 === 0,
  })),
};

const ESCAPES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&#34;", "'": "&#39;" };
const escape = (text) => text.replace(/[&<>"']/g, (character) => ESCAPES[character]);

/** The same page with no engine, for scale, and as the text that each engine must give. */
export function renderInJavaScript({ title, posts }) {
  let html = `<!doctype html><title>${escape(title)}</title><main><ol>`;
  for (const [index, post] of posts.entries()) {
    html += `<li id="item-${index + 1}"><article><h2><a href="${escape(post.url)}">${escape(post.title)}</a></h2>`;
    html += `<p>${escape(post.summary)}</p>${post.featured ? "<b>Featured</b>" : ""}`;
    for (const tag of post.tags) html += `<span>${escape(tag)}</span>`;
    html += "</article></li>";
  }
  return `${html}</ol></main>`;
}

/** Throws unless `html` is the listing. Engines differ in how they spell quotes and whether they escape slashes. */
export function checkListing(engine, html) {
  if (html.replaceAll("&quot;", "&#34;").replaceAll("&#x2f;", "/") !== renderInJavaScript(CONTEXT)) {
    throw new Error(`${engine} rendered the listing wrongly:\n${html.slice(0, 500)}`);
  }
}
