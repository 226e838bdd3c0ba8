import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { CONDA_PREFIX } from "../peers.mjs";
import { PAGE_SIZE } from "../workload.mjs";

const LAYOUTS = {
  "layouts/_default/baseof.html": `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>{{ .Title }} | {{ site.Title }}</title></head>
<body>
{{ partial "menu.html" . }}
<main><h1>{{ .Title }}</h1>
{{ block "main" . }}{{ end }}
</main>
</body>
</html>`,
  "layouts/partials/menu.html": `<nav>{{ range site.Data.menu }}<a href="{{ .url }}">{{ .title }}</a>{{ end }}</nav>`,
  "layouts/_default/single.html": `{{ define "main" }}<time>{{ .Date.Format "2006-01-02" }}</time>
{{ range .GetTerms "tags" }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
{{ .Content }}
{{ with .PrevInSection }}<a rel="prev" href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}{{ end }}`,
  "layouts/index.html": `{{ define "main" }}{{ "" }}{{ end }}`,
  "layouts/_default/list.html": `{{ define "main" }}<ul>
{{ range .Paginator.Pages }}<li><a href="{{ .RelPermalink }}">{{ .Title }}</a> <time>{{ .Date.Format "2006-01-02" }}</time></li>
{{ end }}</ul>
{{ with .Paginator.Prev }}<a href="{{ .URL }}">Newer</a>{{ end }}
{{ with .Paginator.Next }}<a href="{{ .URL }}">Older</a>{{ end }}{{ end }}`,
};

/** Debian's and conda-forge's. Which is the faster depends on the measure. */
export function hugos() {
  return ["hugo", join(CONDA_PREFIX, "bin/hugo")].map((program) => ({
    ...HUGO,
    name: `Hugo ${/v([\d.]+)/.exec(execFileSync(program, ["version"], { encoding: "utf8" }))[1]}`,
    build: [program],
    serve: (host, port) => [program, "server", "--bind", host, "--port", port],
  }));
}

const HUGO = {
  caches: ["resources"],
  feed: "/index.xml",

  files(blog, full) {
    const config = {
      title: "Benchmark",
      baseURL: "https://example.org/",
      // Hugo 0.128 renamed this setting.
      paginate: PAGE_SIZE,
      pagination: { pagerSize: PAGE_SIZE },
      taxonomies: { tag: "tags" },
      disableKinds: full ? ["404"] : ["404", "RSS", "sitemap"],
      services: { rss: { limit: 20 } },
      markup: {
        highlight: { codeFences: full, noClasses: false },
        goldmark: { extensions: { typographer: false }, renderer: { unsafe: true } },
      },
    };
    return { "config.json": JSON.stringify(config), "data/menu.json": JSON.stringify(blog.menu), ...LAYOUTS };
  },
};
