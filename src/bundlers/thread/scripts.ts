import { entry, scripts } from "virtual:glasspack-worker";
import type { Scripts } from "./bootstrap.ts";

const texts = new Map<string, Promise<string>>();

async function download(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered with status ${response.status}.`);
  return response.text();
}

function textOf(name: string): Promise<string> {
  let text = texts.get(name);
  if (!text) {
    texts.set(name, (text = download(scripts.get(name)!.url)));
    // A download that failed is tried again by the next build.
    text.catch(() => texts.delete(name));
  }
  return text;
}

/** One of the worker's scripts, with those that it imports. Only the site's own can be asked for. */
export async function fetchScripts(name = entry): Promise<Scripts> {
  if (!scripts.has(name)) throw new Error(`The compiler has no script named ${name}.`);
  const names = new Set([name]);
  for (const found of names) for (const imported of scripts.get(found)!.imports) names.add(imported);
  return Promise.all([...names].map(async (found) => [found, await textOf(found)] as const));
}
