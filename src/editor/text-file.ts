import { decodeText, type Encoding } from "../../core/files/decode.ts";
import { extensionOf } from "../../core/files/paths.ts";
import { LineIndex } from "../../core/files/place.ts";
import type { FileData } from "../project/project.ts";

/** A file's text as the compiler reads it, and how it was saved. */
export interface TextFile {
  /** Without its byte-order mark, and with its own line endings. A `Place` counts offsets in this. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly bom: boolean;
}

const BOM = "\ufeff";
const BINARY_EXTENSIONS =
  /^\.(png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|wasm|zip|gz|pdf|mp[34]|ogg|wav|webm|bin)$/i;

/** Null for a binary file. */
export function readTextFile(path: string, data: FileData): TextFile | null {
  if (typeof data === "string") {
    const bom = data.startsWith(BOM);
    return { text: bom ? data.slice(1) : data, encoding: "utf-8", bom };
  }
  if (BINARY_EXTENSIONS.test(extensionOf(path))) return null;
  const { text, encoding } = decodeText(data, path);
  if (/[^\P{Cc}\t-\r\x80-\x9f]/u.test(text)) return null;
  return { text, encoding, bom: /^(255,254|254,255|239,187,191)/.test(data.subarray(0, 3).join()) };
}

/** The file once an editor has changed its text. Editors even out line endings, so this puts the file's own back. */
export function editTextFile(file: TextFile, edited: string): FileData {
  return encodeTextFile(file, withOwnLineEndings(file.text, withLineFeeds(edited)));
}

/** Another text, saved as `file` was. */
export function encodeTextFile(file: TextFile, text: string): FileData {
  const marked = file.bom ? BOM + text : text;
  if (file.encoding === "utf-8" || file.encoding === "mixed") return marked;
  // No encoder is at hand for the others. As UTF-8, a mark overrides what the file declares.
  if (!/^(?:utf-16|windows-1252)/.test(file.encoding)) return BOM + text;
  const bytes = file.encoding === "windows-1252" ? toWindows1252(marked) : toUtf16(marked, file.encoding);
  const reread = decodeText(bytes);
  // Text that the old encoding cannot hold is saved as UTF-8.
  return reread.text === text && reread.encoding === file.encoding ? bytes : marked;
}

export function withLineFeeds(text: string): string {
  return text.replaceAll(/\r\n?/g, "\n");
}

/** How the file is saved, where that is not plain UTF-8 with line feeds: "UTF-16LE, BOM, CRLF". */
export function describeFormat({ text, encoding, bom }: TextFile): string {
  const parts = [
    encoding === "mixed" ? "UTF-8 with stray bytes" : encoding !== "utf-8" && encoding.toUpperCase(),
    bom && "BOM",
    text.includes("\r\n") && "CRLF",
  ];
  return parts.filter(Boolean).join(", ");
}

/** Lines outside the changed stretch keep their endings; new lines get the file's first. */
function withOwnLineEndings(original: string, edited: string): string {
  if (!original.includes("\r")) return edited;
  const before = withLineFeeds(original);
  const most = Math.min(before.length, edited.length);
  let head = 0;
  while (head < most && before[head] === edited[head]) head++;
  let tail = 0;
  while (tail < most - head && before.at(-1 - tail) === edited.at(-1 - tail)) tail++;

  const [own, even] = [new LineIndex(original), new LineIndex(before)];
  const ending = /\r\n?|\n/.exec(original)![0];
  const text =
    original.slice(0, own.offsetOf(even.positionOf(head))) +
    edited.slice(head, edited.length - tail).replaceAll("\n", ending) +
    original.slice(own.offsetOf(even.positionOf(before.length - tail)));
  // A lone CR that comes to stand before an LF would join it, and a line would go.
  return withLineFeeds(text) === edited ? text : edited.replaceAll("\n", ending);
}

function toUtf16(text: string, encoding: Encoding): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++)
    view.setUint16(index * 2, text.charCodeAt(index), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}

function toWindows1252(text: string): Uint8Array {
  const upperHalf = decodeText(Uint8Array.from({ length: 128 }, (_, index) => 128 + index)).text;
  return Uint8Array.from(text, (character) =>
    character < "\x80" ? character.charCodeAt(0) : 128 + upperHalf.indexOf(character),
  );
}
