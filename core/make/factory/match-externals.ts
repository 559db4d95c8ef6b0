import type { Problem } from "../../diagnostics/diagnostic.ts";
import { invalidExternal } from "../../diagnostics/resolve-problems.ts";
import type { Resolved } from "../../model/resolution.ts";
import type { CompilerOptions } from "../../options/compiler-options.ts";
import {
  EXTERNAL_TYPES,
  type External,
  type ExternalFunction,
  type ExternalType,
} from "../../options/externals.ts";
import { isRecord } from "../../options/option.ts";
import { testRegExp } from "../../options/rules.ts";
import { parseJavaScript } from "../../syntax/parse.ts";

export type ResolvedExternal = Extract<Resolved, { kind: "external" }>;

export interface ExternalQuestion {
  readonly request: string;
  /** The importer's directory. */
  readonly context: string;
  readonly contextInfo: { readonly issuer: string };
}

/** The first item of `externals` that answers decides; false says "bundle it". */
export async function matchExternals(
  { externals, target, output }: CompilerOptions,
  question: ExternalQuestion,
  ask: (run: () => Promise<unknown>) => Promise<unknown>,
): Promise<ResolvedExternal | undefined> {
  const { request } = question;
  for (const { match, type } of externals) {
    const answer =
      typeof match === "function" ? await ask(() => call(match, question)) : lookUp(match, request);
    if (answer === false) return undefined;
    if (!answer) continue;
    const wanted = type ?? (answer === true && target === "node" ? "commonjs" : "global");
    if (wanted === "umd" && output.library?.type === "umd" && !hasOwnType(answer))
      return toUmdExternal(answer === true ? request : answer);
    const found = answer === true ? toExternal(wanted, [request], true) : readAnswer(answer, wanted);
    return found.type === "module" && output.module && !found.members ? { ...found, type: "static" } : found;
  }
  return undefined;
}

/** A name that is written into the bundle as code must be code. */
export function checkExternal(request: string, { type, name }: ResolvedExternal): Problem | undefined {
  try {
    if (type === "global" || type === "promise") parseJavaScript(`(${name}\n)`, "javascript/auto");
    return undefined;
  } catch {
    return invalidExternal(request, name);
  }
}

function lookUp(match: Exclude<External["match"], ExternalFunction>, request: string): unknown {
  if (typeof match === "string") return match === request || undefined;
  if (match instanceof RegExp) return testRegExp(match, request) || undefined;
  return Object.hasOwn(match, request) ? match[request] : undefined;
}

/** The function answers through its callback or a promise. One with three parameters is in webpack 4's style. */
function call(match: ExternalFunction, question: ExternalQuestion): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const callback = (error: unknown, answer?: unknown, type?: string): void => {
      if (error) reject(error);
      else resolve(type && typeof answer === "string" ? `${type} ${answer}` : answer);
    };
    const returned =
      match.length === 3 ? match(question.context, question.request, callback) : match(question, callback);
    if (returned instanceof Promise || match.length < 2) resolve(returned);
  });
}

/** "React", "commonjs react", ["React", "Children"], or `{ root: "React", commonjs: "react" }`. */
function readAnswer(answer: unknown, type: ExternalType): ResolvedExternal {
  const value = isRecord(answer) ? (answer[type] ?? answer.root ?? Object.values(answer)[0]) : answer;
  const [first = "", ...members] = [value].flat().map(String);
  const [, word = "", rest = ""] = /^(\S+) (.+)$/s.exec(first) ?? [];
  const ownType = EXTERNAL_TYPES.get(word);
  // After "window" or "global" comes a property's name, which need not be an identifier.
  if (ownType)
    return toExternal(ownType, [rest, ...members], word !== "var" && word !== "assign" && word !== "root");
  return toExternal(type, [first, ...members], false);
}

function hasOwnType(answer: unknown): boolean {
  const [, word = ""] = /^(\S+) ./s.exec(isRecord(answer) ? "" : String(answer)) ?? [];
  return (EXTERNAL_TYPES.get(word) ?? "umd") !== "umd";
}

/** A UMD library asks whichever host it finds, so it needs the external's name for each. */
function toUmdExternal(answer: unknown): ResolvedExternal {
  const pathFor = (...hosts: string[]): string[] => {
    const value = isRecord(answer)
      ? (hosts.map((host) => answer[host]).find(Boolean) ?? Object.values(answer)[0])
      : answer;
    return [value].flat().map((part) => String(part).replace(/^umd2? /, ""));
  };
  const { name } = toExternal("global", pathFor("root"), true);
  const { name: commonjs, members } = toExternal("commonjs", pathFor("commonjs2", "commonjs"), true);
  return {
    kind: "external",
    type: "umd",
    name,
    members,
    umd: { commonjs, amd: pathFor("amd", "commonjs")[0]! },
  };
}

function toExternal(type: ExternalType, [name = "", ...path]: string[], isName: boolean): ResolvedExternal {
  const members = path.map((member) => `[${JSON.stringify(member)}]`).join("");
  // Outside a UMD library there is no host to ask.
  if (type !== "global" && type !== "umd")
    return { kind: "external", type, name, ...(members && { members }) };
  const base = isName && !/^[A-Za-z_$][\w$]*$/.test(name) ? `globalThis[${JSON.stringify(name)}]` : name;
  return { kind: "external", type: "global", name: base + members };
}
