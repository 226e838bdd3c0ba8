import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { userInfo } from "node:os";
import memjs from "memjs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { MemcachedBytecodeCache } from "../../../src/jinja/index.js";
import { environmentWith, watchCompiling } from "../setup.js";

const TEMPLATES = { page: "é{% include 'part' %}", part: "{{ 1 + x }}" };

/** Renders as a new process would, and lists what it had to compile. */
async function run(client, options = {}) {
  const env = environmentWith(TEMPLATES, {
    enableAsync: true,
    bytecodeCache: new MemcachedBytecodeCache(client, options),
  });
  const compiled = watchCompiling(env);
  return [await (await env.getTemplateAsync("page")).renderAsync({ x: 1 }), ...compiled];
}

const COLD = ["é2", "page:async", "part:async"];

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

async function startMemcached() {
  const port = await freePort();
  const server = spawn("memcached", ["-l", "127.0.0.1", "-p", String(port), "-U", "0", "-u", userInfo().username]);
  const client = memjs.Client.create(`127.0.0.1:${port}`, {
    retries: 1,
    timeout: 10,
    conntimeout: 10,
    logger: { log() {} },
  });
  onTestFinished(() => {
    client.close();
    server.kill("SIGKILL");
  });
  await vi.waitFor(async () => {
    const socket = connect(port, "127.0.0.1");
    await once(socket, "connect");
    socket.destroy();
  }, 30_000);
  const stop = () => {
    const exited = once(server, "exit");
    server.kill("SIGKILL");
    return exited;
  };
  return { client, stop };
}

const isSkipped = spawnSync("memcached", ["-V"]).status !== 0 && !process.env["CI"];
if (isSkipped) console.warn("Skipped the tests with a memcached server: memcached is not on the PATH.");

describe.skipIf(isSkipped)("with memjs and a real server", () => {
  it("shares compiled templates, included ones too, under one prefix", async () => {
    const { client } = await startMemcached();
    expect([await run(client), await run(client), await run(client, { prefix: "other/" })]).toEqual([
      COLD,
      ["é2"],
      COLD,
    ]);
  });

  it("lets entries expire", async () => {
    const { client } = await startMemcached();
    await run(client, { timeout: 1 });
    await vi.waitFor(async () => expect(await run(client)).toContain("page:async"), 30_000);
  });

  it("keeps entries for more than 30 days", async () => {
    const { client } = await startMemcached();
    await run(client, { timeout: 60 * 24 * 60 * 60 });
    expect(await run(client)).toEqual(["é2"]);
  });

  it("stores what a synchronous load compiled", async () => {
    const { client } = await startMemcached();
    const env = environmentWith(TEMPLATES, { enableAsync: true, bytecodeCache: new MemcachedBytecodeCache(client) });
    watchCompiling(env);
    env.getTemplate("page");
    expect(await run(client)).toEqual(["é2", "part:async"]);
  });

  it("renders once the server has stopped, unless errors are wanted", async () => {
    const { client, stop } = await startMemcached();
    await run(client);
    await stop();
    expect(await run(client)).toEqual(COLD);
    await expect(run(client, { ignoreMemcacheErrors: false })).rejects.toThrow("ECONNREFUSED");
  });
});

it("reads from a synchronous client in a synchronous load", () => {
  const store = new Map();
  const load = () => {
    const env = environmentWith(TEMPLATES, { bytecodeCache: new MemcachedBytecodeCache(store) });
    const compiled = watchCompiling(env);
    return [env.getTemplate("part").render({ x: 1 }), ...compiled];
  };
  expect([load(), load()]).toEqual([["2", "part:string"], ["2"]]);
  expect([...store.keys()]).toEqual([expect.stringMatching(/^jinja2\/bytecode\/\w{40}$/)]);
});

it("refuses a prefix that would make keys too long", () => {
  expect(() => new MemcachedBytecodeCache(new Map(), { prefix: "p".repeat(211) })).toThrow("at most 210 bytes");
});

it("gives a timeout of more than 30 days as the time at which it ends", () => {
  vi.useFakeTimers({ now: 1_700_000_000_000, toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const sent = [];
  const client = { get() {}, set: (_key, _value, expiry) => sent.push(expiry) };
  for (const timeout of [2_592_000, 2_592_001, 1_800_000_000, 1_000_000_000]) {
    environmentWith({ a: "" }, { bytecodeCache: new MemcachedBytecodeCache(client, { timeout }) }).getTemplate("a");
  }
  expect(sent).toEqual([2_592_000, 1_702_592_001, 1_800_000_000, 2 ** 31 - 1]);
});
