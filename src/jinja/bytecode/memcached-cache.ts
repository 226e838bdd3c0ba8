import { optionsOf } from "../python-arguments.js";
import { type Bucket, BytecodeCache } from "./bytecode-cache.js";

/**
 * A memjs client, or any object with these two methods. They may answer at once or with a promise; `get` gives a
 * string or bytes, alone or as `{ value }`, and null or undefined for a miss.
 */
export interface MemcachedClient {
  get(key: string): unknown;
  set(key: string, value: string, timeout?: number | { expires?: number }): unknown;
}

export interface MemcachedOptions {
  prefix?: string;
  /** Seconds until an entry expires. */
  timeout?: number;
  /** Treat a failing server as a miss. On by default. */
  ignoreMemcacheErrors?: boolean;
}

/** memcached's limit; some clients stall after a longer key. */
const MAX_KEY_BYTES = 250;
const KEY_HASH_BYTES = 40;

/** memcached reads a larger number of seconds as a Unix time. */
const MAX_RELATIVE_SECONDS = 30 * 24 * 60 * 60;
const LAST_UNIX_TIME = 2 ** 31 - 1;

/** A timeout that is itself a Unix time still to come stays one. */
function expiryAfter(seconds: number): number {
  if (seconds <= MAX_RELATIVE_SECONDS) return seconds;
  const now = Math.floor(Date.now() / 1000);
  return Math.min(seconds > now ? seconds : now + seconds, LAST_UNIX_TIME);
}

function fill(bucket: Bucket, answer: unknown): void {
  const stored = typeof answer === "object" && answer !== null && "value" in answer ? answer.value : answer;
  if (typeof stored === "string" || stored instanceof Uint8Array) bucket.bytecodeFromString(stored);
}

/** Synchronous loading cannot wait for a promise, nor report its failure. */
function abandon(answer: unknown): void {
  if (answer instanceof Promise) answer.catch(() => {});
}

/**
 * Keeps compiled templates in memcached. With an asynchronous client, only `getTemplateAsync` and asynchronous
 * rendering can read entries: `getTemplate` compiles for itself, and stores the result in the background.
 */
export class MemcachedBytecodeCache extends BytecodeCache {
  readonly prefix: string;
  readonly timeout: number | undefined;
  ignoreMemcacheErrors: boolean;

  constructor(
    readonly client: MemcachedClient,
    ...given: [MemcachedOptions?]
  ) {
    super();
    const options = optionsOf(given, "prefix", "timeout", "ignoreMemcacheErrors");
    const { prefix = "jinja2/bytecode/", timeout, ignoreMemcacheErrors = true } = options;
    if (Buffer.byteLength(prefix) + KEY_HASH_BYTES > MAX_KEY_BYTES) {
      throw new RangeError(`a memcached prefix can have at most ${MAX_KEY_BYTES - KEY_HASH_BYTES} bytes`);
    }
    this.prefix = prefix;
    this.timeout = timeout;
    this.ignoreMemcacheErrors = ignoreMemcacheErrors;
  }

  loadBytecode(bucket: Bucket): void {
    try {
      const answer = this.client.get(this.prefix + bucket.key);
      abandon(answer);
      fill(bucket, answer);
    } catch (error) {
      this.#report(error);
    }
  }

  dumpBytecode(bucket: Bucket): void {
    try {
      abandon(this.#store(bucket));
    } catch (error) {
      this.#report(error);
    }
  }

  override async loadBytecodeAsync(bucket: Bucket): Promise<void> {
    try {
      fill(bucket, await this.client.get(this.prefix + bucket.key));
    } catch (error) {
      this.#report(error);
    }
  }

  override async dumpBytecodeAsync(bucket: Bucket): Promise<void> {
    try {
      await this.#store(bucket);
    } catch (error) {
      this.#report(error);
    }
  }

  #store(bucket: Bucket): unknown {
    const { client } = this;
    const timeout = this.timeout === undefined ? undefined : expiryAfter(this.timeout);
    const key = this.prefix + bucket.key;
    const isMemjs = "servers" in client && "perform" in client;
    if (isMemjs) return client.set(key, bucket.bytecodeToString(), { expires: timeout });
    if (timeout === undefined) return client.set(key, bucket.bytecodeToString());
    return client.set(key, bucket.bytecodeToString(), timeout);
  }

  #report(error: unknown): void {
    if (!this.ignoreMemcacheErrors) throw error;
  }
}
