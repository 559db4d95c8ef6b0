import { hashOf } from "../hash.ts";

const PLACEHOLDER = /\[(\w+)(?::(\d+))?\]/g;
const HASH_NAMES = new Set(["contenthash", "chunkhash", "fullhash", "hash"]);
const HASH_LENGTH = 20;

export interface Named {
  readonly filename: string;
  readonly hash?: string;
}

/** Fills in a template such as "[name].[contenthash:8].js". Every kind of hash is a hash of the content. */
export function fillFilename(
  template: string,
  values: Readonly<Record<string, string>>,
  content: string | Uint8Array,
): Named {
  let hash: string | undefined;
  // What follows a "?" is for a server, and is no part of a file's name.
  const filename = template
    .replace(/\?.*/, "")
    .replace(PLACEHOLDER, (written, name: string, length?: string) => {
      if (!HASH_NAMES.has(name)) return Object.hasOwn(values, name) ? values[name]! : written;
      return (hash ??= hashOf(content).slice(0, Number(length ?? HASH_LENGTH)));
    });
  return { filename: filename.replace(/^(?:\.?\/)+/, ""), ...(hash && { hash }) };
}

export function hasHash(template: string): boolean {
  return [...template.replace(/\?.*/, "").matchAll(PLACEHOLDER)].some(([, name]) => HASH_NAMES.has(name!));
}

/** A file's name as part of a URL, where "#" or "%" would otherwise mean something. */
export function urlPathOf(filename: string): string {
  return filename.replace(/[^\w./~@+=,-]/gu, (character) =>
    [...new TextEncoder().encode(character)]
      .map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`)
      .join(""),
  );
}

/** The way from a file to the top of the output folder: "./" for "main.js", "../" for "js/main.js". */
export function pathToRoot(filename: string): string {
  return "../".repeat(filename.split("/").length - 1) || "./";
}
