import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { BuildQueue } from "../../src/serve/build-queue.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);

/** Each build takes 100 ms. */
function recordingQueue() {
  const builds: unknown[] = [];
  const queue = new BuildQueue((edited) => {
    builds.push(edited ? [...edited] : "all");
    return new Promise((resolve) => setTimeout(resolve, 100));
  });
  return { queue, builds };
}

test("an edit is built at once, and followed by one look at every file", async () => {
  const { queue, builds } = recordingQueue();
  queue.lookAt("a");
  await pass(1);
  expect(builds).toEqual([["a"]]);
  await pass(60_000);
  expect(builds).toEqual([["a"], "all"]);
});

test("a build for no file needs no such look", async () => {
  const { queue, builds } = recordingQueue();
  queue.lookAt();
  await pass(60_000);
  expect(builds).toEqual([[]]);
});

test("a burst makes one build, but cannot put it off for ever", async () => {
  const { queue, builds } = recordingQueue();
  const burst = async (events) => {
    for (let event = 0; event < events; event++) {
      queue.lookAtAll();
      queue.lookAt("a");
      await pass(10);
    }
  };
  await burst(40);
  expect(builds).toEqual([]);
  await burst(15);
  expect(builds).toEqual(["all"]);
});

test("edits during a build go into the next, which later callers wait for", async () => {
  const { queue, builds } = recordingQueue();
  const caughtUp: unknown[] = [];
  queue.lookAt("a");
  await pass(50);
  void queue.caughtUp().then(() => caughtUp.push(builds.length));
  queue.lookAt("a");
  queue.lookAt("b");
  void queue.caughtUp().then(() => caughtUp.push(builds.length));
  await pass(300);
  expect(builds).toEqual([["a"], ["a", "b"]]);
  expect(caughtUp).toEqual([1, 2]);
});

test("closing drops what is waiting, and frees those who wait for it", async () => {
  const { queue, builds } = recordingQueue();
  queue.lookAt("a");
  await pass(50);
  queue.lookAt("b");
  await Promise.all([queue.caughtUp(), queue.close(), pass(60_000)]);
  expect(builds).toEqual([["a"]]);
});
