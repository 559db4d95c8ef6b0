import { fromBase64, fromLatin1, fromUtf8 } from "../../bytes.ts";
import { inflateUpTo } from "../../inflate.ts";
import { finish } from "../../slices.ts";
import { isJsonObject, parseJson } from "../../json.ts";
import { LIMITS, projectTooLarge } from "../../limits.ts";
import { cutLink, damagedLink, notALink } from "../link-problems.ts";
import { undoPercentEncoding, unwrap, wholeBase64 } from "../pasted-text.ts";
import type { DecodedLink } from "../read-link.ts";
import { readEsbuild } from "./esbuild.ts";
import { type ForeignProject, toDecodedLink } from "./foreign-project.ts";
import { readParcel } from "./parcel.ts";
import { readRolldown } from "./rolldown.ts";
import { readRollup } from "./rollup.ts";
import { readRspack } from "./rspack.ts";

/** Reads another playground's link. Its content tells whose it is, so mirrors and bare hashes work too. */
export function readForeignLink(text: string): DecodedLink {
  return toDecodedLink(readProject(text));
}

function readProject(text: string): ForeignProject {
  const [, oldest] = /(?:#|%23)((?:\{|%7B|%257B).*)/is.exec(text) ?? [];
  if (oldest !== undefined) return readJson(percentDecode(oldest.replace(/[\r\n]/g, "")));

  const plain = unwrap(undoPercentEncoding(text));
  // In a query, "+" may have become a space; but a space may also be where the link ends.
  const [, query] = /[?&;]shareable=([\w+/-]*(?: [\w+/ -]*=)?)/.exec(plain) ?? [];
  const hashes = [...plain.matchAll(/#([\w+/-]+)/g)]
    .map((match) => match[1]!)
    .sort((a, b) => b.length - a.length);
  const payload = query?.replaceAll(" ", "+").replace("=", "") ?? hashes[0] ?? "";
  const bytes = fromBase64(wholeBase64(payload)) ?? new Uint8Array(0);

  if (bytes[0] === 0x78 && bytes[1] === 0xda) return readJson(inflateZlib(bytes), plain);
  const written = (query === undefined ? fromUtf8(bytes) : null) ?? fromLatin1(bytes);
  if (/^[bt]\0/.test(written)) return readEsbuild(written);
  if (written.startsWith("%7B")) return readJson(percentDecode(written), plain);
  if (written.startsWith('{"')) return readJson(written, plain);
  throw query === undefined ? notALink() : damagedLink();
}

function inflateZlib(bytes: Uint8Array): string {
  const inflated = finish(inflateUpTo(bytes.subarray(2), LIMITS.projectBytes));
  if (inflated.outcome === "too-large") throw projectTooLarge();
  if (inflated.outcome === "cut") throw cutLink();
  const text = inflated.outcome === "whole" ? fromUtf8(inflated.bytes) : null;
  if (text === null) throw damagedLink();
  return text;
}

/** Takes off layers of percent-encoding until the JSON shows. */
function percentDecode(text: string): string {
  let decoded = text;
  try {
    for (let layer = 0; layer < 3 && !decoded.startsWith('{"'); layer++)
      decoded = decodeURIComponent(decoded);
    return decoded;
  } catch {
    throw /(?:%[89a-f][\da-f]|%[\da-f]?)$/i.test(decoded) ? cutLink() : damagedLink();
  }
}

function readJson(text: string, address = ""): ForeignProject {
  const json = parseJson(text.slice(0, text.lastIndexOf("}") + 1));
  if (!isJsonObject(json)) throw text.endsWith("}") ? damagedLink() : cutLink();
  if ("modules" in json) return readRollup(json, address);
  if (isJsonObject(json.f)) return readRolldown(json);
  if ("inputFiles" in json) return readRspack(json);
  if (Array.isArray(json.files ?? json.assets)) return readParcel(json);
  throw notALink();
}
