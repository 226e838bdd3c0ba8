// The timed process: `node render.mjs ENGINE TIMES` renders the listing so many times, and prints the last.
import { requirePeer } from "../peers.mjs";
import { CONTEXT, renderInJavaScript, TEMPLATES } from "./listing.mjs";

const ENGINES = {
  async ssg() {
    const { DictLoader, Environment } = await import("../../../dist/jinja/index.js");
    const template = new Environment({ loader: new DictLoader(TEMPLATES), autoescape: true }).getTemplate(
      "listing.html",
    );
    return (context) => template.render(context);
  },
  Nunjucks() {
    const { Environment } = requirePeer("nunjucks");
    const loader = { getSource: (name) => ({ src: TEMPLATES[name], path: name }) };
    const template = new Environment(loader, { autoescape: true }).getTemplate("listing.html");
    return (context) => template.render(context);
  },
  MiniJinja() {
    const { Environment } = requirePeer("minijinja-js");
    const environment = new Environment();
    for (const [name, source] of Object.entries(TEMPLATES)) environment.addTemplate(name, source);
    return (context) => environment.renderTemplate("listing.html", context);
  },
  JavaScript: () => renderInJavaScript,
};

const [engine, times] = process.argv.slice(2);
const render = await ENGINES[engine]();
let bytes;
// Encoding each result makes an engine pay for joining its pieces, which V8 otherwise puts off.
for (let time = 0; time < Number(times); time++) bytes = Buffer.from(render(CONTEXT));
process.stdout.write(bytes);
