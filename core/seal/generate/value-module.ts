import type { Module } from "../../model/module.ts";
import type { AssetAddress, Sealing } from "../sealing.ts";
import { applyRewrites, type Rewrite } from "./codegen-module.ts";

/** How a runtime style writes the values that only its runtime can give. */
interface ValueWriter {
  urlOf(file: string): string;
  requireFromHost(name: string): string;
}

/** JSON, an asset or an external, as CommonJS: `module.exports = value;`. */
export function rewriteValueModule(
  module: Module,
  { addresses, usage }: Sealing,
  writer: ValueWriter,
): Rewrite[] {
  const { code } = module.origin;
  const unusedKeys = usage.kept
    .get(module)!
    .dropped.map(({ removal }): Rewrite => ({ ...removal, why: "unused" }));
  // JSON is JavaScript already, but for one key: in a literal, "__proto__" sets the prototype.
  if (module.format === "json" && !/__proto__|\\u00[5-7]/.test(code)) {
    return [
      { start: 0, end: 0, text: "module.exports = ", why: "value" },
      ...unusedKeys,
      { start: code.trimEnd().length, end: code.length, text: ";\n", why: "value" },
    ];
  }
  const value =
    module.format === "json"
      ? `JSON.parse(${JSON.stringify(applyRewrites(code, unusedKeys))})`
      : valueOf(module, addresses.get(module), writer);
  const text = `module.exports = ${value};\n`;
  return [{ start: 0, end: code.length, text, why: "value" }];
}

function valueOf(
  { origin, target: { resolved } }: Module,
  address: AssetAddress | undefined,
  writer: ValueWriter,
): string {
  if (address) return "inline" in address ? JSON.stringify(address.inline) : writer.urlOf(address.file);
  if (resolved.kind === "external")
    return resolved.type === "global" ? resolved.name : writer.requireFromHost(resolved.name);
  if (resolved.kind === "ignored") return "{}";
  return JSON.stringify(origin.code);
}
