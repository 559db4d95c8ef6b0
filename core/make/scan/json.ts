import { SourceError } from "../../syntax/parse.ts";

const TOKEN =
  /[ \t\r\n]*("(?:[^"\\\p{Cc}]|[\x7f-\x9f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[{}[\]:,]|$)/uy;

export function checkJson(text: string): void {
  try {
    JSON.parse(text);
  } catch {
    const offset = firstFault(text);
    const found = offset < text.length ? JSON.stringify(text[offset]) : "end of file";
    throw new SourceError(`This is not valid JSON: unexpected ${found}.`, offset);
  }
}

/** Engines word their errors differently, and do not always say where. */
function firstFault(text: string): number {
  const open: string[] = [];
  // The first characters of the tokens that may come next: "v" stands for any value, and "k" for a key.
  let expected = "v";
  for (let offset = 0; ; offset = TOKEN.lastIndex) {
    TOKEN.lastIndex = offset;
    const token = TOKEN.exec(text)?.[1];
    if (!token) return text.length - text.slice(offset).trimStart().length;

    const kind = /^[}\]:,]$/.test(token) ? token : token[0] === '"' && expected.includes("k") ? "k" : "v";
    if (!expected.includes(kind)) return TOKEN.lastIndex - token.length;
    if (token === "{" || token === "[") open.push(token === "{" ? "}" : "]");
    if (token === "}" || token === "]") open.pop();

    if (kind === "k") expected = ":";
    else if (token === "{") expected = "k}";
    else if (token === "[") expected = "v]";
    else if (token === ":") expected = "v";
    else if (token === ",") expected = open.at(-1) === "}" ? "k" : "v";
    else expected = open.length > 0 ? `,${open.at(-1)}` : "";
  }
}
