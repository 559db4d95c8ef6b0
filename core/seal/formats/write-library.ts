// `output.library` in a classic script, in webpack's shapes. The entry's code is one expression, whose value is its
// exports, and each type puts that value somewhere else.

import { libraryNameOf, type LibraryOptions } from "../../options/library.ts";
import { keyOf, memberOf } from "../../syntax/identifiers.ts";
import type { EntryGroup } from "../chunk/chunk-graph.ts";
import { externalVariableOf } from "../generate/value-module.ts";
import type { Body } from "../styles/esm/body.ts";
import type { Rendering } from "../styles/runtime-style.ts";

const quote = JSON.stringify;
const MARKS = '__esModule: { value: true }, [Symbol.toStringTag]: { value: "Module" }';

/** Getters, so that whoever holds the object sees each export's latest value. */
export function writeExportsValue(
  { roots }: EntryGroup,
  { exports, wholeExports }: Body,
  library: LibraryOptions,
): string {
  const [wanted, ...path] = library.export;
  if (wanted !== undefined)
    return path.reduce(memberOf, exports.get(wanted) ?? memberOf(wholeExports!, wanted));
  if (wholeExports && [...roots].at(-1)!.format !== "esm") return wholeExports;
  if (wholeExports)
    return `Object.defineProperties({}, { ...Object.getOwnPropertyDescriptors(${wholeExports}), ${MARKS} })`;
  const getters = [...exports.keys()]
    .sort()
    .map((name) => `  get ${keyOf(name)}() { return ${exports.get(name)}; },\n`);
  return `Object.defineProperties({\n${getters.join("")}}, { ${MARKS} })`;
}

/** What stands before and after the expression. */
export function writeLibraryFrame(
  entry: EntryGroup,
  { options }: Rendering,
): [before: string, after: string] {
  const library = options.output.library!;
  const name = libraryNameOf(entry.name, library);
  if (library.type === "umd") return writeUmd(entry, library);
  if (library.type === "commonjs2") return [`${placeIn("module.exports", name)} = `, ";\n"];

  const [variable, ...path] = name as [string, ...string[]];
  // Lowering to ES5 puts the file in a function, and an entry's name may be no identifier.
  if (options.target === "es5" || !/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(variable))
    return [`${placeIn("globalThis", name)} = `, ";\n"];
  return [
    path.length > 0 ? `var ${variable};\n${placeIn(`(${variable} ??= {})`, path)} = ` : `var ${variable} = `,
    ";\n",
  ];
}

/** `(object.a ??= {}).b`: the last name is the place, and those before it are made if they are missing. */
function placeIn(object: string, path: readonly string[]): string {
  return path.reduce((code, name, index) => memberOf(index === 0 ? code : `(${code} ??= {})`, name), object);
}

/** UMD looks for CommonJS, then for AMD, and else makes a global. Each host supplies the externals in its own way. */
function writeUmd(entry: EntryGroup, library: LibraryOptions): [string, string] {
  const externals = [...entry.main.modules].flatMap((module) => {
    const { resolved } = module.target;
    return resolved.kind === "external" && resolved.umd
      ? {
          ...resolved.umd,
          global: resolved.name,
          members: resolved.members ?? "",
          variable: externalVariableOf(module),
        }
      : [];
  });
  const list = (write: (external: (typeof externals)[number]) => string): string =>
    externals.map(write).join(", ");
  const required = `factory(${list(({ commonjs, members }) => `require(${quote(commonjs)})${members}`)})`;
  const found = `factory(${list(({ global }) => (global.startsWith("globalThis") ? global : `globalThis.${global}`))})`;
  const fill = (name: string): string => name.replaceAll("[name]", () => entry.name);
  const put = (object: string, path: readonly string[], value: string): string =>
    path.length > 0
      ? `${placeIn(object, path.map(fill))} = ${value};`
      : `Object.assign(${object}, ${value});`;

  const before = `(function (factory) {
  if (typeof exports === "object" && typeof module === "object") module.exports = ${required};
  else if (typeof define === "function" && define.amd) define(${library.amd === null ? "" : `${quote(fill(library.amd))}, `}[${list(({ amd }) => quote(amd))}], factory);
  else if (typeof exports === "object") ${put("exports", library.commonjs === null ? [] : [library.commonjs], required)}
  else ${put("globalThis", library.name, found)}
})((${list(({ variable }) => variable)}) => `;
  return [before, ");\n"];
}
