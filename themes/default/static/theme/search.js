// The search box of partials/search.html. Pagefind picks the index by the page's `lang`.

const BATCH = 8;
const MOST_HEADINGS = 3;

const form = document.querySelector("form.search");
const input = form.querySelector("input");
const status = form.querySelector("[role=status]");
const list = form.querySelector("ul");
const more = form.querySelector("button");

let pagefind;
/** Settles when the results for what was last typed are shown. */
let showing = Promise.resolve();

function loadPagefind() {
  const { root } = form.dataset;
  pagefind ??= import(`${root}pagefind/pagefind.js`).then(async (module) => {
    await module.options({ baseUrl: root, excerptLength: 18 });
    return module;
  });
  return pagefind;
}

/** The first `count` pages that match, and how many do in all. */
async function search(query, count) {
  if (query.trim() === "") return { message: "", pages: [], total: 0 };
  try {
    const { results } = await (await loadPagefind()).search(query);
    const pages = await Promise.all(results.slice(0, count).map((result) => result.data()));
    const total = results.length;
    return { message: total === 0 ? form.dataset.none : form.dataset.found.replace("{}", total), pages, total };
  } catch {
    pagefind = undefined;
    return { message: form.dataset.failed, pages: [], total: 0 };
  }
}

async function showResults(count = BATCH) {
  const query = input.value;
  const { message, pages, total } = await search(query, count);
  if (query !== input.value) return;
  status.textContent = message;
  list.replaceChildren(...pages.map(resultFor));
  more.hidden = pages.length === total;
  form.classList.toggle("is-open", message !== "");
}

async function showMore() {
  const shown = list.children.length;
  await showResults(shown + BATCH);
  list.children[shown]?.querySelector("a").focus();
}

/** A page, and below it the headings under which the words were found. */
function resultFor({ url, meta, excerpt, sub_results: parts }) {
  const item = itemFor({ url, title: meta.title ?? url, excerpt });
  const headings = parts.filter(({ anchor }) => anchor && anchor.element !== "h1").slice(0, MOST_HEADINGS);
  if (headings.length > 0) item.append(element("ul", ...headings.map(({ url, title }) => itemFor({ url, title }))));
  return item;
}

function itemFor({ url, title, excerpt = "" }) {
  const link = element("a", element("strong", title), element("span", ...markedText(excerpt)));
  link.href = url;
  return element("li", link);
}

/** An excerpt's text and its marks, and no other HTML that it may hold. */
function markedText(html) {
  const { childNodes } = new DOMParser().parseFromString(html, "text/html").body;
  return Array.from(childNodes, ({ nodeName, textContent }) =>
    nodeName === "MARK" ? element("mark", textContent) : textContent,
  );
}

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

function moveFocus(step) {
  const stops = [...form.querySelectorAll("input, a, button:not([hidden])")];
  stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
}

function close() {
  form.classList.remove("is-open");
}

input.addEventListener("input", () => {
  showing = showResults();
});
more.addEventListener("click", () => {
  showing = showMore();
});
input.addEventListener("focus", () => form.classList.toggle("is-open", status.textContent !== ""));

form.addEventListener("submit", (event) => {
  event.preventDefault();
  void showing.then(() => list.querySelector("a")?.click());
});

// A result may lead to a heading on this very page.
list.addEventListener("click", () => {
  close();
  document.activeElement.blur();
});

form.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    form.classList.toggle("is-open", status.textContent !== "");
    moveFocus(event.key === "ArrowDown" ? 1 : -1);
  } else if (event.key === "Escape" && form.classList.contains("is-open")) {
    // A second Escape clears the box, as the browser does it.
    event.preventDefault();
    input.focus();
    close();
  }
});

for (const type of ["focusin", "pointerdown"]) {
  document.addEventListener(type, ({ target }) => form.contains(target) || close());
}

document.addEventListener("keydown", (event) => {
  const isTyping = event.target.isContentEditable || event.target.matches("input, textarea, select");
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.altKey || !(isCommand ? event.key === "k" : event.key === "/" && !isTyping)) return;
  event.preventDefault();
  input.focus();
  input.select();
});

// Something may have been typed before this script arrived.
if (input.value !== "" && document.activeElement === input) showing = showResults();
