import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { expect, it } from "vitest";
import { Bucket, Environment } from "../../../src/jinja/index.js";
import { folderWith } from "../setup.js";

const bucket = (checksum, code?) => Object.assign(new Bucket(new Environment(), "key", checksum), { code });

it("writes a bucket to a file, and loads it only for the same source", () => {
  const path = join(folderWith(), "entry");
  const withFile = (flags, use) => {
    const file = openSync(path, flags);
    use(file);
    closeSync(file);
  };
  const [same, other] = [bucket("1"), bucket("2")];
  withFile("w", (file) => bucket("1", "é").writeBytecode(file));
  for (const each of [same, other]) withFile("r", (file) => each.loadBytecode(file));
  expect([same.code, other.code]).toEqual(["é", undefined]);
});

it("does so through an object with write and read", () => {
  const [stream, loaded] = [new PassThrough(), bucket("1")];
  bucket("1", "code").writeBytecode(stream);
  loaded.loadBytecode(stream);
  expect(loaded.code).toBe("code");
});
