import { extensionOf } from "../../files/paths.ts";
import type { ModuleType } from "../../model/module-target.ts";
import type { PackageJson } from "../../resolve/package-json.ts";

const ASSET_EXTENSION =
  /^\.(?:a?png|jpe?g|gif|svg|webp|avif|ico|bmp|woff2?|[to]tf|eot|mp[34]|webm|ogg|wav|flac|aac|m4a|mov|pdf)$/i;

/** The types that `with { type: "..." }` can ask for. */
export const ATTRIBUTE_TYPES: ReadonlyMap<string, ModuleType> = new Map([
  ["json", "json"],
  ["text", "asset/source"],
  ["css", "css"],
]);

/** A file's type when no rule gives one. What comes out of loaders is JavaScript, whatever went in. */
export function defaultTypeOf(path: string, manifest: PackageJson | null, hasLoaders: boolean): ModuleType {
  const extension = extensionOf(path);
  const packageType = manifest?.fields.type;
  switch (extension) {
    case ".js":
      if (packageType === "commonjs") return "javascript/dynamic";
      return packageType === "module" ? "javascript/esm" : "javascript/auto";
    case ".jsx":
    case ".ts":
    case ".tsx":
      // These are compiled, so `import` is at home in them even under "type": "commonjs".
      return packageType === "module" ? "javascript/esm" : "javascript/auto";
    case ".mjs":
    case ".mts":
      return "javascript/esm";
    case ".cjs":
    case ".cts":
      return "javascript/dynamic";
  }
  if (hasLoaders) return "javascript/auto";
  if (extension.toLowerCase() === ".json") return "json";
  if (extension.toLowerCase() === ".css") return "css";
  return ASSET_EXTENSION.test(extension) ? "asset/resource" : "javascript/auto";
}
