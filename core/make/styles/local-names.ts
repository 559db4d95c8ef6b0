// Gives the classes, ids and animations of a CSS module names that no other file has. The postcss plugins are the
// ones that css-loader and Vite use. They leave what they have learnt in `:import` and `:export` rules.

import postcss, { type AtRule, type CssSyntaxError, type Root, type Rule } from "postcss";
import extractImports from "postcss-modules-extract-imports";
import localByDefault from "postcss-modules-local-by-default";
import scope from "postcss-modules-scope";
import values from "postcss-modules-values";
import { LineIndex } from "../../files/place.ts";
import { SourceError } from "../../syntax/parse.ts";
import { parseCss } from "../scan/stylesheet.ts";
import { makeNamer, type Naming } from "./naming.ts";

export interface LocalSheet {
  readonly root: Root;
  /** Each name as written, and the names or the value that it stands for. */
  readonly exports: Map<string, string>;
  /** By the word that holds its place for now. */
  readonly imports: Map<
    string,
    { readonly request: string; readonly name: string; readonly isValue: boolean }
  >;
}

export async function makeNamesLocal(code: string, file: string, naming?: Naming): Promise<LocalSheet> {
  const generateScopedName = makeNamer(file, naming);
  const root = await parseCss(code);
  const restoreScopes = liftScopes(root);
  try {
    const plugins = [
      values(),
      localByDefault({ mode: naming && naming.isGlobal ? "global" : "local" }),
      extractImports(),
      scope({ generateScopedName }),
    ];
    await postcss(plugins).process(root, { from: undefined, map: false });
  } catch (error) {
    const { reason, message, line, column = 1 } = error as CssSyntaxError;
    // Some only quote the selector.
    const quoted = Math.max(0, code.indexOf(/"(.+)"/.exec(message)?.[1] ?? ""));
    const offset = line === undefined ? quoted : new LineIndex(code).offsetOf({ line, column });
    throw new SourceError(`In a CSS module: ${(reason ?? message).replace(/\.$/, "")}.`, offset);
  }
  restoreScopes();

  const sheet: LocalSheet = { root, exports: new Map(), imports: new Map() };
  root.walkRules(/^:(?:export$|import\()/, (rule) => {
    const request = /\(["']?(.*?)["']?\)/.exec(rule.selector)?.[1];
    rule.walkDecls(({ prop, value }) => {
      if (request === undefined) sheet.exports.set(prop, value);
      else sheet.imports.set(prop, { request, name: value, isValue: !prop.startsWith("i__imported_") });
    });
    rule.remove();
  });
  return sheet;
}

/** The plugins cut `@scope (.button)` at its "to", so for their turn its selectors are rules of their own. */
function liftScopes(root: Root): () => void {
  const lifted: [AtRule, Rule[]][] = [];
  root.walkAtRules(/^scope$/i, (rule) => {
    const selectors = ` ${rule.params}`
      .split(/(?<=[\s)])to\s*(?=\()/)
      .map((part) => part.trim().slice(1, -1));
    const rules = selectors.map((selector) => postcss.rule({ selector: selector || "&" }));
    if (rule.params) lifted.push([Object.assign(rule, { params: "" }), rules]);
  });
  for (const [, rules] of lifted) root.append(rules);
  return () => {
    for (const [rule, rules] of lifted)
      rule.params = rules
        .map((each) => `(${each.remove().selector})`)
        .join(" to ")
        .replace(/^\(&\) /, "");
  };
}
