import type { Module } from "../../model/module.ts";
import { slugOf } from "../chunk/chunk-graph.ts";
import { hashOf } from "../hash.ts";
import type { AssetAddress, Sealing } from "../sealing.ts";
import { applyRewrites, type Rewrite } from "./codegen-module.ts";

/** How a runtime style writes the values that only its runtime can give. */
interface ValueWriter {
  urlOf(file: string): string;
  requireFromHost(name: string): string;
}

/** JSON, an asset or an external, as CommonJS: `module.exports = value;`. Hoisted, its `place` is a variable. */
export function rewriteValueModule(
  module: Module,
  { addresses, usage }: Sealing,
  writer: ValueWriter,
  place: string = "module.exports",
): Rewrite[] {
  const { code } = module.origin;
  const unusedKeys = usage.kept
    .get(module)!
    .dropped.map(({ removal }): Rewrite => ({ ...removal, why: "unused" }));
  // JSON is JavaScript already, but for one key: in a literal, "__proto__" sets the prototype.
  if (module.format === "json" && !/__proto__|\\u00[5-7]/.test(code)) {
    return [
      { start: 0, end: 0, text: `${place} = `, why: "value" },
      ...unusedKeys,
      { start: code.trimEnd().length, end: code.length, text: ";\n", why: "value" },
    ];
  }
  const value =
    module.format === "json"
      ? `JSON.parse(${JSON.stringify(applyRewrites(code, unusedKeys))})`
      : valueOf(module, addresses.get(module), writer);
  const text = `${place} = ${value};\n`;
  return [{ start: 0, end: code.length, text, why: "value" }];
}

function valueOf(module: Module, address: AssetAddress | undefined, writer: ValueWriter): string {
  const { resolved } = module.target;
  if (resolved.kind === "external" && resolved.umd) return externalVariableOf(module);
  if (address) return "inline" in address ? JSON.stringify(address.inline) : writer.urlOf(address.file);
  if (resolved.kind === "external")
    return resolved.type === "global"
      ? resolved.name
      : writer.requireFromHost(resolved.name) + (resolved.members ?? "");
  if (resolved.kind === "ignored") return "{}";
  return JSON.stringify(module.origin.code);
}

/** The variable in which a file's own opening leaves an external. Every module can see it, so the hash keeps it apart. */
export function externalVariableOf({ id }: Module): string {
  return `_${slugOf(id.replace(/^external \w+ /, "")).replaceAll("-", "_")}_${hashOf(id).slice(0, 6)}`;
}
