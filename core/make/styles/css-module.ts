// A CSS module is two modules. "./card.module.css?styles" is the sheet, with its names made local, and
// "./card.module.css" is JavaScript that imports the sheet and exports the names:
//
//   import { base as _base } from "./base.module.css";        .title { composes: base from "./base.module.css" }
//   import "./card.module.css?styles";
//   const _title = "card_title_3f9a1c " + _base;
//   export { _title as title };
//   export default { title: _title };

import { replaceSymbols } from "icss-utils";
import postcss from "postcss";
import { baseName, directoryOf, relativePath } from "../../files/paths.ts";
import type { Build } from "../../model/build.ts";
import { pathOf } from "../../model/resolution.ts";
import { Resolver } from "../../resolve/resolver.ts";
import { freeName, isPlainName, keyOf } from "../../syntax/identifiers.ts";
import { SourceError } from "../../syntax/parse.ts";
import { isCssModuleFile } from "../factory/query-type.ts";
import { asImport, Derived, escapePath, joinInCode } from "../derived.ts";
import { makeNamesLocal, type LocalSheet } from "./local-names.ts";
import { spellingsOf, type Naming } from "./naming.ts";

const quote = JSON.stringify;

export async function toLocalSheet(
  code: string,
  path: string,
  build: Build,
  naming?: Naming,
): Promise<Derived> {
  const derived = new Derived(code);
  const { root } = await readSheet(code, [path], derived, build, naming);
  postcss.stringify(root, (text, node, edge) => {
    derived.add(text, edge === "end" ? undefined : node?.source?.start?.offset);
  });
  return derived;
}

export async function toExports(code: string, path: string, build: Build, naming?: Naming): Promise<Derived> {
  const derived = new Derived(code);
  const { exports, imports } = await readSheet(code, [path], derived, build, naming);
  const taken = new Set<string>();
  const variableFor = (name: string): string => {
    const variable = freeName(`_${name.replace(/\W/g, "_")}`, (each) => taken.has(each));
    return (taken.add(variable), variable);
  };
  const inClause = (name: string): string => (isPlainName(name) ? name : quote(name));

  const composed = new Map<string, string>();
  for (const [word, { request, name, isValue }] of imports) {
    if (!isValue) composed.set(word, variableFor(name));
    const clause = isValue
      ? ""
      : `{ ${inClause(spellingsOf(name, naming)[0]!)} as ${composed.get(word)} } from `;
    const from = asImport(request, path, build) + (isCssModuleFile(request) ? "" : "?module");
    derived.add(`import ${clause}${quote(from)};\n`, code.indexOf(request));
  }
  derived.add(`import ${quote(`./${escapePath(baseName(path))}?styles`)};\n`, 0);

  const members = new Map<string, string>();
  for (const [name, value] of exports) {
    const variable = variableFor(name);
    const parts = value
      .split(/( )/)
      .map((word) => (composed.has(word) ? { code: composed.get(word)! } : word));
    const at = [`.${name}`, name].map((text) => code.indexOf(text)).find((index) => index >= 0);
    derived.add(`const ${variable} = ${joinInCode(parts)};\n`, at);
    for (const spelling of spellingsOf(name, naming).filter((each) => !members.has(each))) {
      if (spelling !== "default") derived.add(`export { ${variable} as ${inClause(spelling)} };\n`, at);
      members.set(spelling, `${keyOf(spelling)}: ${variable}`);
    }
  }
  return derived.add(`export default { ${[...members.values()].join(", ")} };\n`, 0);
}

/** A `@value` from another file goes into this one's text, so that file is read now. `way` ends with this one. */
async function readSheet(
  code: string,
  way: string[],
  derived: Derived,
  build: Build,
  naming?: Naming,
): Promise<LocalSheet> {
  const { options, files } = build;
  const path = way.at(-1)!;
  const sheet = await makeNamesLocal(code, relativePath(options.context, path), naming);
  const values: Record<string, string> = Object.create(null);

  for (const [word, { request, name, isValue }] of sheet.imports) {
    if (!isValue) continue;
    const fail = (reason: string): never => {
      throw new SourceError(
        `Cannot take the value ${name} from ${quote(request)}: ${reason}.`,
        Math.max(0, code.indexOf(request)),
      );
    };
    const { resolved } = new Resolver(options, files).resolve(request, "css-import", directoryOf(path));
    const other = pathOf(resolved) ?? fail("there is no such file");
    if (way.includes(other)) fail("the two files need each other's values");
    derived.dependencies.push(other);
    const { exports } = await readSheet(
      files.read(other).decoded.text,
      [...way, other],
      derived,
      build,
    ).catch((error: Error) => fail(error.message.replace(/\.$/, "")));
    values[word] = exports.get(name) ?? fail("it has no such @value");
  }
  replaceSymbols(sheet.root, values);
  for (const [name, value] of sheet.exports)
    sheet.exports.set(
      name,
      value.replace(/[\w-]+/g, (word) => values[word] ?? word),
    );
  return sheet;
}
