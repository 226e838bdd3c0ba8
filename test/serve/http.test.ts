import { once } from "node:events";
import fs from "node:fs";
import { hostname } from "node:os";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { WebSocket } from "ws";
import { serve } from "../../src/index.js";
import { Hosts } from "../../src/serve/http/hosts.js";
import { SiteFolder, page, temporaryFolder } from "../support/site-folder.js";
import { occupyPort, served } from "./support.js";

const ABOUT = { "content/about.md": page({ title: "About" }, "Text") };

describe("pages", () => {
  test("get the script at the end of the body, and are otherwise as built", async () => {
    const html = "<body><script>'</body>'</script>é</BODY>\n</html>\n";
    const { get } = await served({ "static/a.html": html });
    const { status, headers, bytes, text } = await get("/a.html");
    expect([status, text]).toEqual([200, html]);
    expect(bytes.toString()).toMatch(/é<script src="[^>]+><\/script><\/BODY>/);
    expect(headers).toMatchObject({ "content-type": "text/html; charset=utf-8", "cache-control": "no-store" });
    expect(Number(headers["content-length"])).toBe(bytes.length);
  });

  test("keep the bytes of other encodings", async () => {
    const wide = Buffer.from("\ufeff<p>é", "utf16le");
    const { get } = await served({ "static/old.html": Buffer.from("<p>é", "latin1"), "static/wide.html": wide });
    const old = await get("/old.html");
    expect(old.bytes.toString("latin1")).toMatch(/^<p>é<script/);
    expect(old.headers["content-type"]).toBe("text/html");
    expect((await get("/wide.html")).bytes).toEqual(wide);
  });

  test("have no script when a script fetches them", async () => {
    const { get } = await served({ "static/part.html": "<li>One" });
    expect(String((await get("/part.html", { "sec-fetch-dest": "empty" })).bytes)).toBe("<li>One");
  });

  test("redirect to a folder's trailing slash, keeping the query", async () => {
    const { get } = await served({ ...ABOUT, "static/é #/index.html": "", "static/a.css": "" });
    expect(await get("/about?x=1")).toMatchObject({ status: 301, headers: { location: "/about/?x=1" } });
    expect((await get("/%C3%A9%20%23")).headers.location).toBe("/%C3%A9%20%23/");
    expect((await get("/about/index.html")).text).toBe("About|<p>Text</p>\n");
    for (const path of ["//about", "/a.css/", "/a"]) expect((await get(path)).status, path).toBe(404);
  });

  test("that are missing get the site's 404 page, in their language, or else a plain one", async () => {
    const { get, site, textAt } = await served({ "site.yaml": "theme: false\nlanguages: { fr: {} }" });
    expect(await get("/nope/")).toMatchObject({ status: 404, text: expect.stringContaining("Not found") });
    site.write({ "content/404.md": page({ title: "Lost" }), "content/404.fr.md": page({ title: "Perdu" }) });
    await textAt("/fr/nope/").toBe("Perdu|");
    expect(await get("/nope/deep.png")).toMatchObject({ status: 404, text: "Lost|" });
  });

  test("are under the base path, which follows the configuration", async () => {
    const config = (path) => ({ "site.yaml": `theme: false\nbase_url: https://example.org${path}` });
    const { get, site, server, statusAt } = await served({ ...ABOUT, ...config("/café/") });
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/caf%C3%A9\/$/);
    expect((await get("/caf%c3%a9/about/")).status).toBe(200);
    expect((await get("/about/")).status).toBe(404);
    for (const path of ["/", "/caf%C3%A9"]) expect((await get(path)).headers.location).toBe("/caf%C3%A9/");
    expect((await get("/caf%C3%A9/about")).headers.location).toBe("/caf%C3%A9/about/");
    site.write(config("/club/"));
    await statusAt("/club/about/").toBe(200);
    expect(server.url).toMatch(/\d\/club\/$/);
  });
});

describe("files", () => {
  test("may have any name", async () => {
    const names = ["карта & #1.txt", "a+b,c;d=e@f$.txt", "100%.txt", "%41.txt", "what?.txt"];
    const { get } = await served(Object.fromEntries(names.map((name) => [`static/${name}`, name])));
    for (const name of names) expect((await get(`/${encodeURIComponent(name)}?v=1`)).text).toBe(name);
  });

  test("have a type, and an archive is not marked for unpacking", async () => {
    const types = {
      "a.css": "text/css; charset=utf-8",
      "a.ico": "image/x-icon",
      "a.PNG": "image/png",
      "a.tar.gz": "application/gzip",
      CNAME: "application/octet-stream",
    };
    const { get } = await served(Object.fromEntries(Object.keys(types).map((name) => [`static/${name}`, "x"])));
    for (const [name, type] of Object.entries(types))
      expect((await get(`/${name}`)).headers["content-type"]).toBe(type);
    expect((await get("/a.tar.gz")).headers["content-encoding"]).toBe("identity");
  });

  test("come in ranges, or whole if the range makes no sense", async () => {
    const { get } = await served({ "static/a.txt": "0123456789", "static/empty.txt": "" });
    const whole = [200, "0123456789"];
    const answers = {
      "2-4": [206, "234"],
      "7-": [206, "789"],
      "-3": [206, "789"],
      "-30": [206, "0123456789"],
      "8-99": [206, "89"],
      "10-": [416, ""],
      "-0": [416, ""],
      "0-0": whole,
      "5-2": whole,
      "1-2,4-5": whole,
      "x-y": whole,
    };
    for (const [range, answer] of Object.entries(answers)) {
      const { status, text } = await get("/a.txt", { range: `bytes=${range}` });
      expect([status, text], range).toEqual(answer);
    }
    expect((await get("/empty.txt", { range: "bytes=0-" })).status).toBe(416);
  });

  test("outside the built site, and dotfiles, are not served", async () => {
    const dotted = { "static/.env": "x", "static/.well-known/security.txt": "open" };
    const { get, site, reports } = await served({ ...ABOUT, ...dotted });
    fs.writeFileSync(`${reports[0].output}/../beside.txt`, "x");
    const outside = [
      "/../beside.txt",
      "/%2e%2e/beside.txt",
      "/..%2fbeside.txt",
      "/..%5cbeside.txt",
      site.path("site.yaml"),
    ];
    const malformed = ["/%E0%A4%A", "/%00", `/${"a".repeat(5000)}`];
    for (const path of [...outside, ...malformed, "/.env", "/.ssg-manifest"]) {
      expect((await get(path)).status, path).toBe(404);
    }
    expect((await get("/.well-known/security.txt")).text).toBe("open");
  });
});

describe("guards", () => {
  test("allow only GET and HEAD", async () => {
    const { get } = await served({ "static/a.txt": "abc" });
    expect(await get("/a.txt", {}, "POST")).toMatchObject({ status: 405, headers: { allow: "GET, HEAD" } });
    expect(await get("/a.txt", {}, "HEAD")).toMatchObject({
      status: 200,
      text: "",
      headers: { "content-length": "3" },
    });
  });

  test("refuse a foreign Host", async () => {
    const { get } = await served({});
    for (const host of ["localhost:8080", "blog.localhost", "[::1]:1"])
      expect((await get("/", { host })).status).toBe(200);
    for (const host of [
      "example.org",
      "localhost.example.org",
      "127.0.0.1.example.org",
      "192.0.2.1",
      'localhost:1"x',
    ]) {
      expect((await get("/", { host })).status, host).toBe(403);
    }
  });

  test("admit addresses and the machine's name when listening on the network", () => {
    const hosts = new Hosts("0.0.0.0");
    const names = ["192.0.2.1:4000", "[2001:db8::1]", hostname(), "localhost", "example.org"];
    expect(names.map((host) => hosts.admitsRequest({ headers: { host } }))).toEqual([true, true, true, true, false]);
    expect([hosts.local, new Hosts("::1").local]).toEqual(["127.0.0.1", "[::1]"]);
  });

  test("refuse a WebSocket from a foreign page, and outlive a garbled message", async () => {
    const { url, get } = await served({});
    const open = (options) => new WebSocket(`${url.replace("http", "ws")}__ssg/socket`, options);
    const foreign = [{ origin: "https://example.org" }, { origin: "http://127.0.0.1:1" }, { origin: "null" }];
    for (const options of [...foreign, { headers: { host: "example.org" } }]) {
      await expect(once(open(options), "open")).rejects.toThrow("403");
    }
    for (const garbled of ["{", "null", "{}"]) {
      const socket = open({ origin: new URL(url).origin });
      expect(JSON.parse((await once(socket, "message"))[0])).toEqual({ kind: "built", errors: [] });
      socket.send(garbled);
      await once(socket, "close");
    }
    expect((await get("/")).status).toBe(200);
  });
});

describe("starting and stopping", () => {
  test("takes the next free port when the default is taken", async () => {
    await occupyPort(4000);
    const { url, get } = await served({}, { port: undefined });
    expect(url).toMatch(/:40(?!00)\d\d\/$/);
    expect((await get("/")).status).toBe(200);
  });

  test("refuses a chosen port that is taken, and a folder that is no site", async () => {
    const port = await occupyPort();
    await expect(serve(new SiteFolder({}).dir, { port })).rejects.toThrow(`port ${port} is in use`);
    await expect(serve(temporaryFolder(), { port: 0 })).rejects.toThrow("is not a site");
  });

  test("leaves the site's folder as it was, and removes its own files", async () => {
    const { site, server, reports, get } = await served({ ...ABOUT, "public/index.html": "published" });
    expect((await get("/about/")).status).toBe(200);
    await Promise.all([server.close(), server.close()]);
    expect(fs.readdirSync(site.dir).sort()).toEqual(["content", "public", "site.yaml", "templates"]);
    expect([site.outputs(), site.output("index.html")]).toEqual([["index.html"], "published"]);
    expect(fs.existsSync(reports[0].output)).toBe(false);
  });
});

test("an offer to upgrade to h2c is answered as any request is", async () => {
  const large = "x".repeat(3_000_000);
  const { get } = await served({ "content/a.html": "Harbour", "static/large.txt": large });
  const offer = { Connection: "Upgrade, HTTP2-Settings", Upgrade: "h2c", "HTTP2-Settings": "AAMAAABk" };
  expect(await get("/a/", offer)).toMatchObject({ status: 200, text: "Harbour" });
  expect((await get("/large.txt", offer)).text === large).toBe(true);
  expect((await get("/a/", { ...offer, Host: "example.org" })).status).toBe(403);
});

test("a packed drawing is sent so that a browser unpacks it", async () => {
  const { url } = await served({ "static/a.svgz": gzipSync("<svg/>") });
  const response = await fetch(`${url}a.svgz`);
  expect([response.headers.get("content-type"), await response.text()]).toEqual(["image/svg+xml", "<svg/>"]);
});
