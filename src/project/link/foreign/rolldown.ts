import { isJsonObject, type JsonObject } from "../../json.ts";
import { foreignFile, type ForeignProject, listOf, readEntries } from "./foreign-project.ts";
import {
  flag,
  isStringRecord,
  isStrings,
  languageLevel,
  type Mapping,
  mapOptions,
  platform,
  sameAs,
} from "./option-mapping.ts";
import { ROLLUP_OPTIONS } from "./rollup.ts";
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
  const project = { source: "Rolldown", files, options: {} };
  if (file === undefined) return { ...project, dropped: [] };

  const exported = staticExport(file.text);
  const [config, ...others] = Array.isArray(exported) ? (exported as unknown[]) : [exported];
  if (!isJsonObject(config)) {
    return { ...project, dropped: [`${file.path}: its options cannot be read without running it.`] };
  }
  const { options, dropped } = mapOptions(config, ROLLDOWN_OPTIONS);
  if (others.length > 0) dropped.push(`${file.path}: every config after the first.`);
  return { ...project, entries: readEntries(config.input), options, dropped };
}
