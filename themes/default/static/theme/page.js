// What a page gains from a script. Each part only improves on something that works without it.

/** The words come from partials/scripts.html, in the page's language. */
const words = document.querySelector("script[data-copy]").dataset;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function element(name, className, label) {
  const made = Object.assign(document.createElement(name), { className });
  if (label) made.ariaLabel = made.title = label;
  return made;
}

/** Scrolls a list, and never the page, until one of its links shows. */
function keepInView(list, link) {
  const [outer, inner] = [list.getBoundingClientRect(), link.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) list.scrollTop += inner.top - outer.top - outer.height / 2;
}

// Code

async function copy(code) {
  try {
    await navigator.clipboard.writeText(code.textContent.replace(/\n$/, ""));
    return true;
  } catch {
    // A page served without HTTPS has no clipboard.
    getSelection().selectAllChildren(code);
    return document.execCommand("copy");
  }
}

function addCopyButton(code) {
  const pre = code.parentElement;
  if (!pre.parentElement.matches(".highlight")) {
    const frame = element("div", "highlight");
    pre.before(frame);
    frame.append(pre);
  }
  const button = element("button", "icon-button copy", words.copy);
  const notice = button.appendChild(document.createElement("span"));
  const say = (text) => button.toggleAttribute("data-done", (notice.textContent = text) !== "");
  button.type = "button";
  notice.ariaLive = "polite";
  button.addEventListener("click", () => {
    void copy(code).then((isCopied) => say(isCopied ? words.copied : ""));
    setTimeout(say, 2000, "");
  });
  pre.after(button);
}

/** The keyboard can scroll only what it can focus. */
function makeScrollable() {
  for (const pre of all("main pre")) pre.tabIndex = 0;
  const observer = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
      else target.removeAttribute("tabindex");
    }
  });
  for (const box of all("main :is(table, math[display=block]):not([tabindex])")) observer.observe(box);
}

// Headings

function addHeadingLink(heading) {
  const link = element("a", "heading-link", words.heading);
  link.href = `#${encodeURIComponent(heading.id)}`;
  heading.append(link);
}

function targetOf(hash) {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;
  }
}

/** Marks the entry of the last heading that has come near the top, or of one still in sight that was asked for. */
function followScroll(contents) {
  const entries = all("a", contents).map((link) => ({ link, heading: targetOf(link.hash) }));
  let marked;
  const mark = () => {
    const shown = entries.filter(({ heading }) => heading?.offsetParent);
    const top = ({ heading }) => heading.getBoundingClientRect().top;
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    // The last headings may never reach the top.
    const passed = shown.filter((entry) => top(entry) < (isAtEnd ? innerHeight : innerHeight / 4));
    const asked = passed.find((entry) => entry.link.hash === location.hash && top(entry) > 0);
    const { link } = asked ?? passed.at(-1) ?? {};
    if (link === marked) return;
    marked?.removeAttribute("aria-current");
    link?.setAttribute("aria-current", "location");
    if (link) keepInView(contents, link);
    marked = link;
  };
  for (const type of ["scroll", "resize", "hashchange"]) addEventListener(type, mark);
  mark();
}

/** Beside the text, CSS shows the contents though they are folded. Assistive tools go by the attribute. */
function unfoldWhenWide(contents) {
  const wide = matchMedia("(width >= 78rem)");
  const unfold = () => (contents.open = wide.matches);
  wide.addEventListener("change", unfold);
  if (wide.matches) unfold();
}

// Tabs

const TABS_KEY = "ssg-tabs";
const MOST_TABS_KEPT = 20;
const labelOf = (tab) => tab.labels[0]?.textContent.trim();
const tabsOf = (set) => all(":scope > input", set);
const blocksOf = (set) => all(":scope > .tabbed-content > *", set);

/** Shows in each set the tab whose label comes first in `labels`. */
function showTabs(labels, sets) {
  for (const tabs of sets.map(tabsOf)) {
    const wanted = labels.map((label) => tabs.find((tab) => labelOf(tab) === label)).find(Boolean);
    if (wanted) wanted.checked = true;
  }
}

/** The labels that the reader has chosen, the latest first, after adding `label` if there is one. */
function chosenTabs(label) {
  try {
    const labels = JSON.parse(localStorage.getItem(TABS_KEY)) ?? [];
    if (label)
      localStorage.setItem(TABS_KEY, JSON.stringify([...new Set([label, ...labels])].slice(0, MOST_TABS_KEPT)));
    return [...labels];
  } catch {
    return [];
  }
}

/** Opens the tabs that hide what the address points to. */
function revealTarget() {
  const target = targetOf(location.hash);
  let block = target?.closest(".tabbed-block");
  if (!block) return;
  for (; block; block = block.parentElement.closest(".tabbed-block")) {
    const set = block.closest(".tabbed-set");
    tabsOf(set)[blocksOf(set).indexOf(block)].checked = true;
  }
  target.scrollIntoView();
}

function linkTabs(sets) {
  for (const set of sets) {
    const blocks = blocksOf(set);
    tabsOf(set).forEach((tab, index) => {
      blocks[index]?.setAttribute("data-label", labelOf(tab));
      tab.addEventListener("change", () => {
        const { top } = set.getBoundingClientRect();
        const others = sets.filter((other) => other !== set);
        showTabs([labelOf(tab)], others);
        // The sets above may have changed in height.
        scrollBy(0, set.getBoundingClientRect().top - top);
        chosenTabs(labelOf(tab));
      });
    });
  }
  showTabs(chosenTabs(), sets);
  revealTarget();
  addEventListener("hashchange", revealTarget);
}

// The sidebar and the list of languages

function tendSidebar(sidebar) {
  const current = all("[aria-current=page]", sidebar).at(-1);
  const showCurrent = () => current && keepInView(sidebar, current);
  const close = () => sidebar.matches(":popover-open") && sidebar.hidePopover();
  showCurrent();
  sidebar.addEventListener("toggle", showCurrent);
  sidebar.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget && !relatedTarget.closest(".sidebar, .drawer-open")) close();
  });
  matchMedia("(width < 60rem)").addEventListener("change", close);
  addEventListener("pagehide", close);
}

function closeWhenLeft(details) {
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, ({ target }) => (details.open &&= details.contains(target)));
  }
  details.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    details.open = false;
    details.firstElementChild.focus();
  });
}

all("main pre > code").forEach(addCopyButton);
makeScrollable();
all(".text :is(h2, h3, h4, h5, h6)[id]").forEach(addHeadingLink);
for (const link of all(".footnote-backref")) link.ariaLabel = link.title = words.back;
linkTabs(all(".tabbed-set"));
all(".contents details").forEach(unfoldWhenWide);
all(".contents details").forEach(followScroll);
all(".sidebar[popover]").forEach(tendSidebar);
all(".languages details").forEach(closeWhenLeft);
