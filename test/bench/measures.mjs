// Each measure takes the settings and a way to write sites, and returns rows for the report.
import { fileURLToPath } from "node:url";
import { Editor } from "./editor.mjs";
import { checkListing } from "./engine/listing.mjs";
import { MkDocsSite } from "./mkdocs-site.mjs";
import { compare, count, megabytes, seconds } from "./report.mjs";
import { Server } from "./server.mjs";
import { inTurn, timeProcess } from "./timing.mjs";
import { eleventy } from "./tools/eleventy.mjs";
import { hugos } from "./tools/hugo.mjs";
import { ssg, themedSsg } from "./tools/ssg.mjs";

const RENDER_SCRIPT = fileURLToPath(new URL("engine/render.mjs", import.meta.url));

export const MEASURES = { small, cold, edit, serve, engine, scale, theme, sections, huge, mkdocs, editor };

/** They are quick, and so get more runs. */
async function small({ runs }, site) {
  const rows = [];
  for (const posts of [1, 100]) {
    const results = await coldBuilds(
      runs * 3,
      sitesOf([ssg, ...hugos()], (tool) => site(tool, { posts })),
    );
    rows.push(compare(`${posts === 1 ? "one post" : `${posts} posts`}, cold`, results, seconds));
  }
  return rows;
}

async function cold({ runs, posts, eleventy: withEleventy }, site) {
  const results = await coldBuilds(runs, sitesOf([ssg, ...hugos(), ...(withEleventy ? [eleventy] : [])], site));
  return [compare(`${count(posts)} posts, cold`, results, seconds), compare("its peak memory", results, megabytes)];
}

/** Hugo renders everything either way, and is quicker into an empty folder than over its earlier output. */
async function edit({ runs }, site) {
  const ours = site(ssg);
  ours.buildCold();
  const peers = trials(sitesOf(hugos(), site), (peer) => peer.buildCold());
  const results = await inTurn(runs, { ssg: () => ours.buildAfterEdit(), ...peers });
  ours.checkComplete();
  return [compare("one body edit, new process", results, seconds)];
}

async function serve({ runs }, site) {
  const servers = sitesOf([ssg, ...hugos()], (tool) => new Server(site(tool)));
  const edits = { "a body edit": "bodyEdit", "a changed title": "titleEdit", "a new post": "newPost" };
  try {
    for (const server of Object.values(servers)) await server.start();
    const rows = [];
    for (const [name, method] of Object.entries(edits)) {
      const results = await inTurn(
        runs,
        trials(servers, (server) => server.timeEdit(server.site[method]())),
      );
      rows.push(compare(`save until served: ${name}`, results, seconds));
    }
    return rows;
  } finally {
    await Promise.all(Object.values(servers).map((server) => server.stop()));
  }
}

async function engine({ runs, renders }) {
  const trial = (name) => () => {
    const sample = timeProcess([process.execPath, RENDER_SCRIPT, name, String(renders)]);
    checkListing(name, sample.stdout);
    return sample;
  };
  const names = ["ssg", "Nunjucks", "MiniJinja", "JavaScript"];
  const results = await inTurn(runs, Object.fromEntries(names.map((name) => [name, trial(name)])));
  return [compare(`engine: a 100-item listing, ${count(renders)} times`, results, seconds)];
}

async function scale({ runs, posts }, site) {
  const few = Math.ceil(posts * 0.4);
  const results = await coldBuilds(runs, {
    [`${count(few * 10)} posts`]: site(ssg, { posts: few * 10 }),
    [`${count(few)} posts`]: site(ssg, { posts: few }),
  });
  return [
    compare("ten times the posts: time", results, seconds),
    compare("ten times the posts: peak memory", results, megabytes),
  ];
}

/** With highlighting, feeds and the sitemap on both sides. */
async function theme({ runs, posts }, site) {
  const tenth = Math.ceil(posts / 10);
  const [large, few] = [posts, tenth].map((size) => site(themedSsg, { posts: size, full: true }));
  const { smaller, ...results } = await coldBuilds(runs, {
    ssg: large,
    "bare layouts": site(ssg, { full: true }),
    smaller: few,
  });
  const growth = (all, some) => ({ [`${count(posts)} posts`]: all, [`${count(tenth)} posts`]: some });
  const sizes = [large, few].map((each) => ({ megabytes: each.outputMegabytes() }));
  return [
    compare("the default theme, cold", results, seconds),
    compare("its time for ten times the posts", growth(results.ssg, smaller), seconds),
    compare("its output for ten times the posts", growth(...sizes), megabytes),
  ];
}

async function sections({ runs }, site) {
  const results = await coldBuilds(runs, {
    "one section": site(themedSsg, { full: true, sections: 1 }),
    "ten sections": site(themedSsg, { full: true }),
  });
  return [compare("default theme, one section against ten", results, seconds)];
}

/** Runs once, since the question is whether the build finishes. */
function huge({ posts }, site) {
  const sample = site(ssg, { posts: posts * 10 }).buildCold();
  const figures = `${seconds.show(sample)}, ${megabytes.show(sample)}`;
  return [{ measure: `${count(posts * 10)} posts in Node's default heap`, ours: figures }];
}

async function mkdocs({ runs, mkdocsSite }, _site, folder) {
  const site = new MkDocsSite(mkdocsSite, folder);
  const results = await inTurn(runs, { ssg: () => site.buildWithSsg(), MkDocs: () => site.buildWithMkDocs() });
  return [compare(`${site.name} in Material (${site.checkSamePages()} pages), cold`, results, seconds)];
}

/** The first completion reads real values that the later ones find ready. */
async function editor({ runs, posts }, site) {
  const session = new Editor(site(themedSsg, { full: true }));
  try {
    const loading = await session.start();
    const first = await session.timeCompletion();
    const { later } = await inTurn(runs * 3, { later: () => session.timeCompletion() });
    return [
      { measure: `ssg lsp on ${count(posts)} posts: until the first findings`, ours: seconds.show(loading) },
      { measure: "its first completion", ours: seconds.show(first) },
      { measure: "a later completion", ours: seconds.show(later) },
    ];
  } finally {
    await session.stop();
  }
}

function sitesOf(tools, make) {
  return Object.fromEntries(tools.map((tool) => [tool.name, make(tool)]));
}

function coldBuilds(runs, sites) {
  return inTurn(
    runs,
    trials(sites, (site) => site.buildCold()),
  );
}

function trials(subjects, run) {
  return Object.fromEntries(Object.entries(subjects).map(([name, subject]) => [name, () => run(subject)]));
}
