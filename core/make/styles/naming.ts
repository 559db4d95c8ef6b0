// What a CSS module's names become, in the sheet and among its exports. css-loader's options can choose both.

import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { toBytes } from "../../files/decode.ts";
import { baseName, directoryOf } from "../../files/paths.ts";
import type { CssSettings } from "../../model/module-target.ts";
import { fillPath } from "../../webpack/fill-path.ts";

export type Naming = CssSettings["modules"];

const HASH = /\[(?:\w+:)?(?:hash|contenthash|fullhash)(?::[a-z]+\d*)?(?::(\d+))?\]/gi;

/** The path alone makes a name, so it is the same after any edit, in any mode and on any machine. */
export function makeNamer(file: string, naming: Naming | undefined): (name: string) => string {
  const hashOf = (text: string, length: number): string => bytesToHex(sha256(toBytes(text))).slice(0, length);
  const template = naming && naming.localIdentName;
  if (!template) {
    const stem = baseName(file)
      .replace(/\..*/, "")
      .replace(/[^\w-]/g, "_")
      .replace(/^(?![a-z_])/i, "_");
    return (name) => `${stem}_${name}_${hashOf(file, 6)}`;
  }
  return (name) => {
    const hashed = template.replace(HASH, (_, length = 20) => hashOf(`${file} ${name}`, Number(length)));
    return fillPath(hashed.replaceAll("[folder]", baseName(directoryOf(file))), { filename: file }, () => "")
      .split("[local]")
      .map((part) => part.replace(/[^\w\u0080-\uffff-]/g, "-"))
      .join(name)
      .replace(/^(?=-?\d|--)/, "_");
  };
}

/** The names that "main-title" is exported under. */
export function spellingsOf(name: string, naming: Naming | undefined): string[] {
  const convention = naming ? naming.convention : "as-is";
  if (!/^(?:camel|dashes)/.test(convention)) return [name];
  const joined = convention.startsWith("dashes")
    ? name.replace(/-+(\w)/g, (_, letter: string) => letter.toUpperCase())
    : name
        .replace(/^[_.-]+/, "")
        .replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase())
        .replace(/[_.-]+(.|$)/gu, (_, letter: string) => letter.toUpperCase());
  return /only$/i.test(convention) ? [joined] : [...new Set([name, joined])];
}
