import type { Build } from "../../model/build.ts";
import { asImport, Derived, joinInCode, type CodePart } from "../derived.ts";
import { findServed } from "../factory/public-files.ts";
import { scanStylesheet } from "../scan/stylesheet.ts";

/** `import css from "./a.css?inline"`: JavaScript that joins the sheet's text, its imports, and the URLs of its files. */
export async function toText(code: string, path: string, build: Build): Promise<Derived> {
  const derived = new Derived(code);
  const { records, conditions } = await scanStylesheet(code, (url) => findServed(url, build) !== undefined);
  const parts: CodePart[] = [];
  let position = 0;

  records.forEach(({ kind, request, range, requestRange }, index) => {
    const isUrl = kind === "url";
    const [, file = "", fragment = ""] = /^([^?#]*)[^#]*(.*)$/s.exec(request)!;
    const from = `${asImport(file, path, build)}?${isUrl ? "url" : "inline"}`;
    const variable = { code: `_${isUrl ? "url" : "sheet"}${index}` };
    derived.add(`import ${variable.code} from ${JSON.stringify(from)};\n`, requestRange.start);

    const rules = conditions.get(index) ?? [];
    const { start, end } = isUrl ? requestRange : range;
    parts.push(code.slice(position, start), isUrl ? '"' : rules.map((rule) => `${rule} {\n`).join(""));
    parts.push(variable, isUrl ? `${fragment}"` : "\n}".repeat(rules.length));
    position = end;
  });
  return derived.add(`export default ${joinInCode([...parts, code.slice(position)])};\n`, 0);
}
