/** Undoes the percent-encoding of ASCII that chat tools and redirects add, up to three layers of it. */
export function undoPercentEncoding(text: string): string {
  return text.replace(/%(?:25){0,2}([0-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}

/** Removes what wrapping, quoting and Markdown put inside a long word. */
export function unwrap(text: string): string {
  return text.replace(
    /\r?\n[> \t]*|[\r\\\u00ad\u200b-\u200d\u2060\ufeff]|%C2%AD|%E2%80%8[BCD]|%E2%81%A0|%EF%BB%BF/g,
    "",
  );
}

/** Base64 that was cut anywhere, less a last character that holds no whole byte. */
export function wholeBase64(text: string): string {
  return text.length % 4 === 1 ? text.slice(0, -1) : text;
}
