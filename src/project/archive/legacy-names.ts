import { baseName } from "../../../core/files/paths.ts";

// Bytes 0x80 to 0xFF of the zip format's default encoding, which TextDecoder lacks.
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

const ENCODINGS = ["CP437", "Windows-1252", "Shift_JIS", "GBK", "Big5", "EUC-KR", "IBM866", "Windows-1251"];
const NAMES_TRIED = 20;

export function decodeName(name: Uint8Array, encoding = "CP437"): string {
  if (encoding !== "CP437") return new TextDecoder(encoding).decode(name);
  return Array.from(name, (byte) => CP437[byte - 0x80] ?? String.fromCharCode(byte)).join("");
}

/** An old zip does not say how its names are encoded, but its sources import them: take the encoding that they agree with. */
export function guessEncoding(names: readonly Uint8Array[], texts: readonly string[]): string {
  const scores = ENCODINGS.map(
    (encoding) =>
      names.slice(0, NAMES_TRIED).filter((name) => isMentioned(decodeName(name, encoding), texts)).length,
  );
  return ENCODINGS[scores.indexOf(Math.max(...scores))]!;
}

/** Whether a text holds the last part of `path` that is not ASCII, less its extension. */
export function isMentioned(path: string, texts: readonly string[]): boolean {
  const part = path.split(/[/\\]/).findLast((name) => /\P{ASCII}/u.test(name)) ?? baseName(path);
  const stem = part.replace(/\.\w+$/, "");
  return texts.some((text) => text.includes(stem));
}
