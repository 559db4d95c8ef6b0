import { isJsonObject, type JsonObject } from "../../json.ts";
import { isUnresolved, withExternals } from "./externals.ts";
import { foreignFile, type ForeignProject, listOf, readEntries } from "./foreign-project.ts";
import {
  flag,
  isStringRecord,
  isStrings,
  languageLevel,
  type Mapping,
  platform,
  sameAs,
} from "./option-mapping.ts";
import { portableConfig } from "./rolldown-config.ts";
import { mapRollupOptions, ROLLUP_OPTIONS } from "./rollup.ts";
import { staticExport } from "./static-value.ts";

const ROLLDOWN_OPTIONS: Mapping = {
  ...ROLLUP_OPTIONS,
  input: (value) => (readEntries(value) ? {} : null),
  platform,
  define: sameAs("define", isStringRecord),
  "transform.define": sameAs("define", isStringRecord),
  "transform.target": languageLevel,
  "resolve.alias": sameAs("resolve.alias", isStringRecord),
  "resolve.extensions": sameAs("resolve.extensions", isStrings),
  "output.minify": flag("optimization.minimize"),
};

export function readRolldown(json: JsonObject): ForeignProject {
  const files = listOf(Object.values(json.f as JsonObject), isJsonObject).map(({ n, c, e }) =>
    foreignFile(n, c, e),
  );
  const file = ["rolldown.config.ts", "rolldown.config.js"]
    .map((name) => files.find(({ path }) => path === name))
    .find(Boolean);
  const exported = file?.text.trim() ? staticExport(file.text) : {};
  const [first, ...others] = Array.isArray(exported) ? (exported as unknown[]) : [exported];
  const config = isJsonObject(first) ? first : {};
  const { options, dropped } = mapRollupOptions(config, ROLLDOWN_OPTIONS);
  if (config !== first) dropped.push(`${file!.path}: its options cannot be read without running it.`);
  if (others.length > 0) dropped.push(`${file!.path}: every config after the first.`);

  const flagged = files.filter(({ isEntry }) => isEntry).map(({ path }) => path);
  const text = portableConfig(file?.text ?? "", flagged);
  const isExternal = (request: string): boolean =>
    [config.external].flat().includes(request) || isUnresolved(request, files);
  const globals = isJsonObject(config.output) && config.output.globals;
  return {
    source: "Rolldown",
    files: files.map((other) => (other === file ? { ...file, text } : other)),
    entries: readEntries(config.input),
    options: withExternals(options, files, { isExternal, globals }),
    dropped,
    own: { name: "rolldown", version: json.v, config: file ? undefined : text },
  };
}
