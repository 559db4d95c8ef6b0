// In the thread, "node:buffer" is npm's package, which memfs uses too. This adds what it lacks of today's Node.

import * as portable from "node:buffer";

export const { Buffer } = portable;

const ENCODINGS = ["utf8", "latin1", "ascii", "base64", "base64url", "hex", "ucs2"] as const;

if (!Buffer.isEncoding("base64url")) {
  const prototype = Buffer.prototype as Buffer;
  const { toString } = prototype;
  const from = Buffer.from as (...values: unknown[]) => Buffer;
  const { isEncoding } = Buffer;
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const encoder = new TextEncoder();
  const isUtf8 = (encoding: unknown): boolean => !encoding || encoding === "utf8" || encoding === "utf-8";

  // The package's own UTF-8 is a loop in JavaScript, and every file passes through it.
  prototype.toString = function (this: Buffer, encoding, start, end) {
    if (isUtf8(encoding) && this.buffer instanceof ArrayBuffer)
      return decoder.decode(this.subarray(start, end));
    if (encoding !== "base64url") return toString.call(this, encoding, start, end);
    return toString
      .call(this, "base64", start, end)
      .replaceAll("+", "-")
      .replaceAll("/", "_")
      .replaceAll("=", "");
  };
  Object.assign(Buffer, {
    isEncoding: (encoding: string) => encoding === "base64url" || isEncoding(encoding),
    from(value: unknown, encoding: unknown, length: unknown) {
      if (typeof value === "string" && isUtf8(encoding)) return from(encoder.encode(value).buffer);
      return from(value, encoding === "base64url" ? "base64" : encoding, length);
    },
  });
  for (const encoding of ENCODINGS) {
    Object.assign(prototype, {
      [`${encoding}Slice`](this: Buffer, start?: number, end?: number) {
        return this.toString(encoding, start, end);
      },
      [`${encoding}Write`](
        this: Buffer,
        text: string,
        offset: number = 0,
        length: number = this.length - offset,
      ) {
        return this.write(text, offset, length, encoding);
      },
    });
  }
}

export const buffer = {
  Buffer,
  SlowBuffer: Buffer,
  Blob,
  kMaxLength: 2 ** 31 - 1,
  constants: { MAX_LENGTH: 2 ** 31 - 1, MAX_STRING_LENGTH: 2 ** 29 - 24 },
  atob: (text: string): string => atob(text),
  btoa: (text: string): string => btoa(text),
};
