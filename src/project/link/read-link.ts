import type { SavedView } from "../view.ts";
import { readBundler } from "../bundler-choice.ts";
import { fromBase64, fromUtf8 } from "../bytes.ts";
import { confineOptions } from "../confine-options.ts";
import { inflateUpTo } from "../inflate.ts";
import { isJsonObject, parseJson } from "../json.ts";
import { LIMITS, projectTooLarge } from "../limits.ts";
import { filesFromJson } from "../project-json.ts";
import type { Project } from "../project.ts";
import type { Sliced } from "../slices.ts";
import { cutLink, damagedLink, newerLink } from "./link-problems.ts";
import { undoPercentEncoding, unwrap, wholeBase64 } from "./pasted-text.ts";
import { readView } from "./saved-view.ts";

export interface DecodedLink extends Project {
  readonly view: SavedView;
  /** Only a lesson's link has one. */
  readonly name?: string;
  /** "Glasspack", or the name of the playground that made the link. */
  readonly source: string;
  /** A sentence for each thing in the link that was not carried over. */
  readonly dropped: readonly string[];
  /** The same for what only the playground's own bundler gets, through its config file. */
  readonly onlyInConfig?: readonly string[];
}

// Words after the link may be taken in too. They do no harm, since DEFLATE knows where it ends.
const OWN_LINK = /(?:^[\s(<["']*|#)v(\d{1,9}):([\w+/ -]*)(=*[^\s\w#]{1,8}[\w-]{8}|(?<=:)\S{4})?/g;

/** Reads the Glasspack link in `text`; null when there is none. */
export function* readOwnLink(text: string): Sliced<DecodedLink | null> {
  // A Markdown link may hold a shortened copy of itself.
  const [match] = [...unwrap(undoPercentEncoding(text)).matchAll(OWN_LINK)].sort(
    (a, b) => b[2]!.length - a[2]!.length,
  );
  if (!match) return null;
  const [, version = "", payload = "", afterStrayCharacter] = match;
  if (Number(version) > 1) throw newerLink(version);
  const packed = fromBase64(wholeBase64(payload.replaceAll(" ", "")));
  if (version !== "1" || packed === null) throw damagedLink();

  const inflated = yield* inflateUpTo(packed, LIMITS.projectBytes);
  if (inflated.outcome === "too-large") throw projectTooLarge();
  if (inflated.outcome === "cut" && afterStrayCharacter === undefined && beginsAsJson(inflated.bytes)) {
    throw cutLink();
  }
  const json = inflated.outcome === "whole" ? parseJson(fromUtf8(inflated.bytes) ?? "") : undefined;
  if (!isJsonObject(json)) throw damagedLink();

  yield;
  const files = filesFromJson(json.files);
  const options = json.options ?? {};
  if (!isJsonObject(options)) throw damagedLink();
  const bundler = readBundler(json.bundler);
  const view = readView(json.view, files);
  return { files, ...confineOptions(options), ...(bundler && { bundler }), view, source: "Glasspack" };
}

/** Changed characters can also make a stream end early, but what they inflate to is seldom text. */
function beginsAsJson(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes, { stream: true });
  return /^\s*(?:\{\s*(?:"|$)|$)/.test(text) && !text.includes("\0");
}
