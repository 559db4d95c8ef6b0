export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface DecodedText {
  /** Without its byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

// Bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Some versions of Node get these wrong.
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** The one place where bytes become text, whichever way an editor saved them. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const wide = detectUtf16(bytes);
  if (wide) return { text: new TextDecoder(wide).decode(bytes), encoding: wide };
  try {
    return { text: strictUtf8.decode(bytes), encoding: "utf-8" };
  } catch {
    let text = "";
    for (const byte of bytes) text += WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
    return { text, encoding: "windows-1252" };
  }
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
