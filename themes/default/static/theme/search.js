// The search box of partials/search.html. Pagefind picks the index by the page's `lang`.

const MOST_SHOWN = 8;

const form = document.querySelector("form.search");
const input = form.querySelector("input");
const status = form.querySelector("[role=status]");
const list = form.querySelector("ul");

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

async function search(query) {
  if (query.trim() === "") return { message: "", pages: [] };
  try {
    const { results } = await (await loadPagefind()).search(query);
    const pages = await Promise.all(results.slice(0, MOST_SHOWN).map((result) => result.data()));
    return {
      message: pages.length === 0 ? form.dataset.none : form.dataset.found.replace("{}", results.length),
      pages,
    };
  } catch {
    pagefind = undefined;
    return { message: form.dataset.failed, pages: [] };
  }
}

async function showResults() {
  const query = input.value;
  const { message, pages } = await search(query);
  if (query !== input.value) return;
  status.textContent = message;
  list.replaceChildren(...pages.map(itemFor));
  form.classList.toggle("is-open", message !== "");
}

function itemFor({ url, meta, excerpt }) {
  const link = element("a", element("strong", meta.title ?? url), element("span", ...markedText(excerpt)));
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
  const stops = [input, ...list.querySelectorAll("a")];
  stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
}

function close() {
  form.classList.remove("is-open");
}

input.addEventListener("input", () => (showing = showResults()));
input.addEventListener("focus", () => form.classList.toggle("is-open", status.textContent !== ""));

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  await showing;
  list.querySelector("a")?.click();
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
  if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  input.focus();
  input.select();
});

// Something may have been typed before this script arrived.
if (input.value !== "" && document.activeElement === input) showing = showResults();
