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

export type ResolvedExternal = Extract<Resolved, { kind: "external" }>;

export interface ExternalQuestion {
  readonly request: string;
  /** The importer's directory. */
  readonly context: string;
  readonly contextInfo: { readonly issuer: string };
}

/** The first item of `externals` that answers decides; false says "bundle it". */
export async function matchExternals(
  { externals, target }: CompilerOptions,
  question: ExternalQuestion,
  ask: (run: () => Promise<unknown>) => Promise<unknown>,
): Promise<ResolvedExternal | undefined> {
  const { request } = question;
  for (const { match, type } of externals) {
    const answer =
      typeof match === "function" ? await ask(() => call(match, question)) : lookUp(match, request);
    if (answer === false) return undefined;
    if (answer === true)
      return toExternal(type ?? (target === "node" ? "commonjs" : "global"), [request], true);
    if (answer) return readAnswer(answer, type);
  }
  return undefined;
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
function readAnswer(answer: unknown, defaultType: External["type"]): ResolvedExternal {
  const type = defaultType ?? "global";
  const value = isRecord(answer) ? (answer[type] ?? answer.root ?? Object.values(answer)[0]) : answer;
  const [first = "", ...members] = [value].flat().map(String);
  const [, word = "", rest = ""] = /^(\S+) (.+)$/s.exec(first) ?? [];
  const ownType = EXTERNAL_TYPES.get(word);
  // After "window" or "global" comes a property's name, which need not be an identifier.
  if (ownType) return toExternal(ownType, [rest, ...members], word !== "var");
  return toExternal(type, [first, ...members], false);
}

function toExternal(
  type: ExternalType,
  [name = "", ...members]: string[],
  isName: boolean,
): ResolvedExternal {
  if (type !== "global") return { kind: "external", type, name };
  const base = isName && !/^[A-Za-z_$][\w$]*$/.test(name) ? `globalThis[${JSON.stringify(name)}]` : name;
  return {
    kind: "external",
    type,
    name: base + members.map((member) => `[${JSON.stringify(member)}]`).join(""),
  };
}
