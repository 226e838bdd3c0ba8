// Draws `mermaid` fences in the page's colours. It is bundled with the site's own Mermaid: npm install mermaid

import mermaid from "mermaid";

const root = document.documentElement;
const diagrams = Array.from(document.querySelectorAll("main :is(pre > .language-mermaid, pre.mermaid)"), (code) => ({
  source: code.textContent,
  shown: code.closest(".highlight") ?? code.closest("pre"),
}));
let drawnScheme;
let drawings = 0;

/** Mermaid computes shades, so it needs plain numbers where the theme has variables and `light-dark()`. */
function colourOf(value) {
  const probe = document.body.appendChild(document.createElement("canvas"));
  const pixel = probe.getContext("2d");
  probe.style.color = value;
  pixel.fillStyle = getComputedStyle(probe).color;
  pixel.fillRect(0, 0, 1, 1);
  probe.remove();
  return `rgb(${pixel.getImageData(0, 0, 1, 1).data.slice(0, 3).join(", ")})`;
}

function settingsFor(scheme) {
  const wash = (name, share) => colourOf(`color-mix(in srgb, var(--${name}) ${share}%, var(--paper))`);
  const [paper, ink] = [wash("paper", 100), wash("ink", 100)];
  const series = ["accent", "amber", "violet", "green", "red", "blue"].map((name) => wash(name, 35));
  return {
    startOnLoad: false,
    suppressErrorRendering: true,
    theme: "base",
    themeVariables: {
      darkMode: scheme === "dark",
      fontFamily: getComputedStyle(document.body).fontFamily,
      background: paper,
      edgeLabelBackground: paper,
      textColor: ink,
      lineColor: wash("muted", 100),
      primaryColor: wash("accent", 12),
      primaryBorderColor: wash("accent", 100),
      primaryTextColor: ink,
      secondaryColor: wash("violet", 15),
      tertiaryColor: wash("surface", 100),
      noteBkgColor: wash("amber", 15),
      noteTextColor: ink,
      ...Object.fromEntries(series.map((colour, index) => [`pie${index + 1}`, colour])),
    },
  };
}

/** A diagram that cannot be drawn stays as code, with Mermaid's complaint below it. */
async function draw(diagram, background) {
  const figure = Object.assign(document.createElement("figure"), { className: "diagram" });
  try {
    figure.innerHTML = (await mermaid.render(`diagram-${++drawings}`, diagram.source)).svg;
    // Without `accTitle`, the source is the best description there is.
    if (!figure.querySelector("svg > title")) figure.firstElementChild.ariaLabel = diagram.source;
    // Printing does not wait for a new drawing, so a dark one keeps its ground.
    figure.style.background = background;
  } catch (error) {
    for (const [className, textContent] of [
      ["", diagram.source],
      ["diagram-error", error.message],
    ]) {
      figure.append(Object.assign(document.createElement("pre"), { className, textContent, tabIndex: 0 }));
    }
  }
  diagram.shown.replaceWith(figure);
  diagram.shown = figure;
}

async function drawAll() {
  if (drawnScheme === root.dataset.theme) return;
  const settings = settingsFor((drawnScheme = root.dataset.theme));
  mermaid.initialize(settings);
  for (const diagram of diagrams) await draw(diagram, settings.themeVariables.background);
}

let drawn = drawAll();
new MutationObserver(() => {
  drawn = drawn.then(drawAll);
}).observe(root, { attributeFilter: ["data-theme"] });
