import { isJsonObject, type JsonObject, parseJsonFile } from "../json.ts";
import type { FileData } from "../project.ts";
import { Refusal } from "../refusal.ts";
import { type Dependencies, dependenciesIn } from "./release.ts";

/** A file that must hold a JSON object, in whatever encoding it was saved. */
export function readJsonFile(path: string, data: FileData): JsonObject {
  const json = parseJsonFile(data);
  if (!isJsonObject(json)) throw new Refusal("damaged", `${path} is not a valid JSON object.`);
  return json;
}

export function readDependencies(packageJson: FileData | undefined): Dependencies {
  return dependenciesIn(readJsonFile("package.json", packageJson ?? "{}").dependencies);
}

/** package.json with one dependency set or, for null, removed. It keeps its other fields and its indent. */
export function withDependency(packageJson: FileData | undefined, key: string, range: string | null): string {
  const json = readJsonFile("package.json", packageJson ?? "{}");
  const dependencies = dependenciesIn(json.dependencies);
  if (range === null) dependencies.delete(key);
  else dependencies.set(key, range);
  return withFields(packageJson, { dependencies: sortedObject(dependencies) });
}

/** package.json with those of `tools` that it does not name yet, among its devDependencies. */
export function withTools(packageJson: FileData | undefined, tools: Dependencies): string {
  const json = readJsonFile("package.json", packageJson ?? "{}");
  const added = [...tools].filter(([name]) => !dependenciesIn(json.dependencies).has(name));
  return withFields(packageJson, {
    devDependencies: sortedObject(new Map([...added, ...dependenciesIn(json.devDependencies)])),
  });
}

export function withFields(packageJson: FileData | undefined, fields: JsonObject): string {
  const json = readJsonFile("package.json", packageJson ?? "{}");
  const indent = typeof packageJson === "string" ? /^[ \t]+(?=")/m.exec(packageJson)?.[0] : undefined;
  return `${JSON.stringify({ ...json, ...fields }, null, indent ?? 2)}\n`;
}

export function sortedObject(entries: Iterable<readonly [string, unknown]>): JsonObject {
  return Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
}
