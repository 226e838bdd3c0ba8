// Each measure takes the settings and a way to write sites, and returns rows for the report.
import { fileURLToPath } from "node:url";
import { checkListing } from "./engine/listing.mjs";
import { compare, count, megabytes, seconds } from "./report.mjs";
import { Server } from "./server.mjs";
import { inTurn, timeProcess } from "./timing.mjs";
import { eleventy } from "./tools/eleventy.mjs";
import { hugo } from "./tools/hugo.mjs";
import { ssg } from "./tools/ssg.mjs";

const RENDER_SCRIPT = fileURLToPath(new URL("engine/render.mjs", import.meta.url));

export const MEASURES = { cold, edit, serve, engine, scale, theme, sections, huge };

async function cold({ runs, eleventy: withEleventy }, site) {
  const sites = { ssg: site(ssg), Hugo: site(hugo), ...(withEleventy && { Eleventy: site(eleventy) }) };
  const results = await coldBuilds(runs, sites);
  return [
    compare("cold build, no cache", results, seconds, { limit: 0.7, aim: 0.5 }),
    compare("its peak memory", results, megabytes, { limit: 0.6, aim: 0.3 }),
  ];
}

/** Hugo renders everything either way, and is quicker into an empty folder than over its earlier output. */
async function edit({ runs }, site) {
  const sites = { ssg: site(ssg), Hugo: site(hugo) };
  sites.ssg.buildCold();
  const results = await inTurn(runs, { ssg: () => sites.ssg.buildAfterEdit(), Hugo: () => sites.Hugo.buildCold() });
  for (const each of Object.values(sites)) each.checkComplete();
  return [compare("one body edit, new process", results, seconds, { limit: 0.15, aim: 0.08 })];
}

async function serve({ runs }, site) {
  const servers = { ssg: new Server(site(ssg)), "hugo server": new Server(site(hugo)) };
  try {
    for (const server of Object.values(servers)) await server.start();
    const results = await inTurn(
      runs,
      trials(servers, (server) => server.timeEdit()),
    );
    return [compare("save until the new page is served", results, seconds, { limit: 0.25, aim: 0.06 })];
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
  return [compare(`engine: a 100-item listing, ${count(renders)} times`, results, seconds, { limit: 0.5, aim: 0.25 })];
}

async function scale({ runs, posts }, site) {
  const few = Math.ceil(posts * 0.4);
  const results = await coldBuilds(runs, {
    [`${count(few * 10)} posts`]: site(ssg, { posts: few * 10 }),
    [`${count(few)} posts`]: site(ssg, { posts: few }),
  });
  return [
    compare("ten times the posts: time", results, seconds, { limit: 11 }),
    compare("ten times the posts: peak memory", results, megabytes, { limit: 8 }),
  ];
}

/** The default theme with highlighting, feeds and the sitemap. Hugo has those too, but keeps the bare layouts. */
async function theme({ runs, posts }, site) {
  const tenth = Math.ceil(posts / 10);
  const [large, small] = [posts, tenth].map((size) => site(ssg, { posts: size, full: true }));
  const { smaller, ...results } = await coldBuilds(runs, {
    ssg: large,
    Hugo: site(hugo, { full: true }),
    smaller: small,
  });
  const growth = (all, few) => ({ [`${count(posts)} posts`]: all, [`${count(tenth)} posts`]: few });
  const sizes = [large, small].map((each) => ({ megabytes: each.outputMegabytes() }));
  return [
    compare("default theme, highlighting, feeds and sitemap", results, seconds),
    compare("its peak memory", results, megabytes),
    compare("its time for ten times the posts", growth(results.ssg, smaller), seconds, { limit: 11 }),
    compare("its output for ten times the posts", growth(...sizes), megabytes, { limit: 11 }),
  ];
}

async function sections({ runs }, site) {
  const results = await coldBuilds(runs, {
    "one section": site(ssg, { full: true, sections: 1 }),
    "ten sections": site(ssg, { full: true }),
  });
  // "No worse", allowing for the spread between runs.
  return [compare("default theme, one section against ten", results, seconds, { limit: 1.1 })];
}

/** Runs once, since the question is whether the build finishes. */
function huge({ posts }, site) {
  const sample = site(ssg, { posts: posts * 10 }).buildCold();
  const figures = `${seconds.show(sample)}, ${megabytes.show(sample)}`;
  return [{ measure: `${count(posts * 10)} posts in Node's default heap`, ours: figures, verdict: "aim met" }];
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
