/** A name from the Encoding Standard, such as "utf-8", or "mixed" for UTF-8 with stray bytes of Windows-1252. */
export type Encoding = string;

export interface DecodedText {
  /** Without its byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly doubt?: Doubt;
}

/** Letters may have come out wrong. `at` is the first of them. */
export interface Doubt {
  readonly why: "guessed" | "stray" | "looks-like-utf-8";
  readonly at: number;
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

// Bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Some versions of Node get these wrong.
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
const NOT_ASCII = /[\u0080-\uffff]/;

/** The one place where bytes become text, whichever way an editor saved them. `path` tells who may declare that. */
export function decodeText(bytes: Uint8Array, path: string = ""): DecodedText {
  const wide = detectUtf16(bytes);
  if (wide) return { text: new TextDecoder(wide).decode(bytes), encoding: wide };
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const declared = hasMark ? "utf-8" : declaredEncoding(bytes, path);
  const asUtf8 = fromUtf8(bytes);

  if (declared !== undefined && declared !== "utf-8") {
    const text =
      declared === "windows-1252" ? fromWindows1252(bytes) : new TextDecoder(declared).decode(bytes);
    const at = asUtf8?.search(NOT_ASCII) ?? -1;
    return { text, encoding: declared, ...(at >= 0 && { doubt: { why: "looks-like-utf-8", at } }) };
  }
  if (asUtf8 !== undefined) return { text: asUtf8, encoding: "utf-8" };
  return decodeBroken(hasMark ? bytes.subarray(3) : bytes, declared !== undefined);
}

function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

function fromWindows1252(bytes: Iterable<number>): string {
  let text = "";
  for (const byte of bytes) text += WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
  return text;
}

/** The `@charset` that opens a style sheet, or a page's `<meta charset>`. */
function declaredEncoding(bytes: Uint8Array, path: string): Encoding | undefined {
  const isPage = isPageFile(path);
  if (!isPage && !/\.css$/i.test(path)) return undefined;
  const start = fromWindows1252(bytes.subarray(0, isPage ? 8192 : 64));
  const label = isPage ? findCharset(start)?.label : /^@charset "([^"]*)";/.exec(start)?.[1];
  try {
    // Text in which this could be read as ASCII is not UTF-16, whatever it says.
    return label && new TextDecoder(label).encoding.replace(/^utf-16.*/, "utf-8");
  } catch {
    return undefined;
  }
}

export function isPageFile(path: string): boolean {
  return /\.html?$/i.test(path);
}

/** The name of the encoding that a page declares, and where that stands. */
export function findCharset(html: string): { label: string; start: number } | undefined {
  for (const { 0: tag, index } of html.matchAll(/<!--[^]*?-->|<script\b[^]*?<\/script|<meta[\s/][^>]*/gi)) {
    const declares = /^<meta/i.test(tag) && (/http-equiv/i.test(tag) || !/\scontent\s*=/i.test(tag));
    const [, before, label] = (declares && /^([^]*?\bcharset\s*=\s*["']?\s*)([\w:.-]+)/i.exec(tag)) || [];
    if (label) return { label, start: index + before!.length };
  }
  return undefined;
}

/** A pasted quotation mark must not cost a UTF-8 file all its other letters, so the majority decides. */
function decodeBroken(bytes: Uint8Array, isMeantAsUtf8: boolean): DecodedText {
  let text = "";
  let firstStray = -1;
  let balance = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]!;
    const letter = byte < 0x80 ? undefined : letterAt(bytes, index);
    if (byte >= 0x80) balance += letter ? 1 : -1;
    if (byte >= 0x80 && !letter && firstStray < 0) firstStray = text.length;
    text += letter ?? fromWindows1252([byte]);
    if (letter) index += byteLength(letter) - 1;
  }
  if (isMeantAsUtf8 || balance >= 0)
    return { text, encoding: "mixed", doubt: { why: "stray", at: firstStray } };
  text = fromWindows1252(bytes);
  return { text, encoding: "windows-1252", doubt: { why: "guessed", at: text.search(NOT_ASCII) } };
}

const lenientUtf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** The letter of several bytes that starts here, if they are valid UTF-8. */
function letterAt(bytes: Uint8Array, index: number): string | undefined {
  const first = bytes[index]!;
  if (first < 0xc2 || (bytes[index + 1]! & 0xc0) !== 0x80) return undefined;
  const letter = lenientUtf8.decode(bytes.subarray(index, index + (first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4)));
  return letter.includes("\ufffd") ? undefined : letter;
}

/** By the byte-order mark or, without one, by the zero byte beside a first ASCII character. */
function detectUtf16([first, second]: Uint8Array): Encoding | undefined {
  if (second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

const encoder = new TextEncoder();

export function toBytes(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? encoder.encode(content) : content;
}

/** The size of bytes, or of a text in UTF-8. */
export function byteLength(content: string | Uint8Array): number {
  if (typeof content !== "string") return content.length;
  let length = content.length;
  for (const run of content.match(/[\u0080-\uffff]+/g) ?? [])
    length += encoder.encode(run).length - run.length;
  return length;
}
