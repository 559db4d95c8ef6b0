import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { Buffer } from "./buffer.ts";
import { Md4 } from "./md4.ts";

interface State {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
  clone(): State;
}

const ALGORITHMS = new Map<string, { create(): State }>(
  Object.entries({ md4: { create: () => new Md4() }, md5, sha1, sha224, sha256, sha384, sha512 }),
);

class Hash {
  readonly #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  update(data: string | ArrayBufferView, encoding?: BufferEncoding): this {
    const bytes = typeof data === "string" ? Buffer.from(data, encoding) : data;
    this.#state.update(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    return this;
  }

  digest(encoding?: BufferEncoding | "buffer"): string | Uint8Array {
    const bytes = Buffer.from(this.#state.digest());
    return encoding && encoding !== "buffer" ? bytes.toString(encoding) : bytes;
  }

  copy(): Hash {
    return new Hash(this.#state.clone());
  }
}

function createHash(algorithm: string): Hash {
  const found = ALGORITHMS.get(algorithm.toLowerCase().replace("-", ""));
  if (!found) throw new Error(`The hash "${algorithm}" is not available here, outside Node.`);
  return new Hash(found.create());
}

const getRandomValues = (bytes: Uint8Array<ArrayBuffer>): Uint8Array =>
  globalThis.crypto.getRandomValues(bytes);
const randomBytes = (size: number): Uint8Array => getRandomValues(Buffer.alloc(size));

/** Bundlers hash, and now and then want a name that no one else has. */
export const crypto = {
  Hash,
  createHash,
  hash: (algorithm: string, data: string, encoding: BufferEncoding = "hex") =>
    createHash(algorithm).update(data).digest(encoding),
  getHashes: () => [...ALGORITHMS.keys()],
  webcrypto: globalThis.crypto,
  getRandomValues,
  randomFillSync: getRandomValues,
  randomBytes,
  // The browser's own is missing where there is no origin.
  randomUUID: () =>
    Buffer.from(randomBytes(16))
      .toString("hex")
      .replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-"),
};
