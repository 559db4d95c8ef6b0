import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { toBytes } from "../../files/decode.ts";

const ALGORITHMS = new Map(Object.entries({ md5, sha1, sha256, sha384, sha512 }));

/** Loaders and plugins want Node's `crypto` for one thing: a hash to put in a file's name. */
export function makeCrypto(bufferClass: typeof globalThis.Buffer): { createHash(algorithm: string): object } {
  const createHash = (algorithm: string): object => {
    const state = ALGORITHMS.get(algorithm.toLowerCase())?.create();
    if (!state) {
      // Node's own code for md4. loader-utils looks for it, and falls back on an md4 of its own.
      const code = "ERR_OSSL_EVP_UNSUPPORTED";
      throw Object.assign(new Error(`The hash "${algorithm}" is not available here.`), { code });
    }
    return {
      update(content: string | Uint8Array) {
        state.update(toBytes(content));
        return this;
      },
      digest(encoding?: BufferEncoding) {
        const bytes = bufferClass.from(state.digest());
        return encoding ? bytes.toString(encoding) : bytes;
      },
    };
  };
  return { createHash };
}
