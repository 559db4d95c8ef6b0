import { Deflate } from "fflate";
import { toBytes } from "../../../core/files/decode.ts";
import type { SavedView } from "../view.ts";
import type { BundlerChoice } from "../bundler-choice.ts";
import { joinBytes, toBase64 } from "../bytes.ts";
import { Budget, formatSize, LIMITS, sizeOf } from "../limits.ts";
import type { FileData, ProjectFiles, ProjectOptions } from "../project.ts";
import { Refusal } from "../refusal.ts";
import type { Sliced } from "../slices.ts";

export interface LinkContent {
  readonly files: ProjectFiles;
  readonly options?: ProjectOptions;
  readonly view?: SavedView;
  readonly bundler?: BundlerChoice;
}

/** A multiple of three, so that slices of base64 join without padding between them. */
const SLICE = 3 * 16_384;

/** Writes a link a slice at a time. It yields between slices, so that a page can stay responsive. */
export function* writeLink(base: string, content: LinkContent): Sliced<string> {
  const start = `${base.replace(/#.*/s, "")}#v1:`;
  const parts: Uint8Array[] = [];
  let packed = 0;
  const stream = new Deflate({ level: 6, mem: 8 }, (part) => {
    parts.push(part);
    packed += part.length;
    if (start.length + Math.ceil((packed * 4) / 3) > LIMITS.linkLength) throw linkTooLong();
  });

  let waiting = "";
  for (const piece of jsonPieces(content)) {
    waiting += piece;
    if (waiting.length < SLICE) continue;
    stream.push(toBytes(waiting));
    waiting = "";
    yield;
  }
  stream.push(toBytes(waiting), true);

  const bytes = joinBytes(parts);
  let link = start;
  for (let offset = 0; offset < bytes.length; offset += SLICE) {
    if (offset > 0) yield;
    const base64 = toBase64(bytes.subarray(offset, offset + SLICE));
    link += base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  }
  return link;
}

function* jsonPieces({ files, options = {}, view = {}, bundler }: LinkContent): Generator<string> {
  const budget = new Budget();
  let comma = "";
  yield '{"files":{';
  for (const [path, data] of files) {
    budget.add(path, sizeOf(data));
    yield `${comma}${JSON.stringify(path)}:`;
    yield* filePieces(data);
    comma = ",";
  }
  yield "}";
  if (Object.keys(options).length > 0) yield `,"options":${JSON.stringify(options)}`;
  const fields = Object.entries(view).filter(([, value]) => value !== null && value !== undefined);
  if (fields.length > 0) yield `,"view":${JSON.stringify(Object.fromEntries(fields))}`;
  if (bundler) yield `,"bundler":${JSON.stringify(bundler)}`;
  yield "}";
}

function* filePieces(data: FileData): Generator<string> {
  yield typeof data === "string" ? '"' : '{"base64":"';
  for (let start = 0; start < data.length; start += SLICE) {
    // A surrogate pair that a slice divides is written as two escapes, which read back as the pair.
    yield typeof data === "string"
      ? JSON.stringify(data.slice(start, start + SLICE)).slice(1, -1)
      : toBase64(data.subarray(start, start + SLICE));
  }
  yield typeof data === "string" ? '"' : '"}';
}

function linkTooLong(): Refusal {
  const most = formatSize(LIMITS.linkLength);
  return new Refusal("limit", `The project is too large for a link: the limit is ${most}. Send it as a zip.`);
}
