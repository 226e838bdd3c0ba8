import { createHash, hash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";

// Digests tell whether something changed since the last build. They are 48-bit numbers: cheap to store and compare,
// and wrong once in 2^48 changes.

const CHUNK_BYTES = 1 << 20;

export function digestBytes(bytes: Uint8Array | string): number {
  return numberOf(hash("sha1", bytes, "hex"));
}

/** Not equal to `digestBytes` of the same text: short texts skip the cost of a call into OpenSSL. */
export function digestText(text: string): number {
  return text.length > 256 ? digestBytes(text) : digestMore(0, text);
}

/** Takes a further text into a digest, which is quicker than joining texts. */
export function digestMore(digest: number, text: string): number {
  let high = 0x9e3779b9 ^ text.length ^ ((digest / 2 ** 32) << 16);
  let low = 0x85ebca6b ^ digest;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    high = Math.imul(high ^ unit, 0x2c1b3c6d);
    high ^= high >>> 15;
    low = Math.imul(low + unit + high, 0x297a2d39);
    low ^= low >>> 13;
  }
  return (high >>> 16) * 2 ** 32 + (low >>> 0);
}

/** `digestBytes` of a file of any size. `onChunk` sees its contents on the way. */
export function digestFile(file: string, onChunk?: (chunk: Buffer) => void): number {
  const sha1 = createHash("sha1");
  const descriptor = openSync(file, "r");
  try {
    // Most files are small, so the buffer grows only once a read has filled it.
    let buffer = Buffer.allocUnsafe(CHUNK_BYTES >> 6);
    for (let size = 0; (size = readSync(descriptor, buffer)) > 0;) {
      sha1.update(buffer.subarray(0, size));
      onChunk?.(buffer.subarray(0, size));
      if (size === buffer.length && size < CHUNK_BYTES) buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    }
  } finally {
    closeSync(descriptor);
  }
  return numberOf(sha1.digest("hex"));
}

export function hexOf(digest: number): string {
  return digest.toString(16).padStart(12, "0");
}

function numberOf(hex: string): number {
  return Number.parseInt(hex.slice(0, 12), 16);
}
