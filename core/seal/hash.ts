import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { toBytes } from "../files/decode.ts";

export function hashOf(content: string | Uint8Array): string {
  return bytesToHex(sha256(toBytes(content)));
}
