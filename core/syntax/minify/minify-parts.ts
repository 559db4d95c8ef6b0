// While a module's tree is at hand, each of its functions and classes is minified as far as it can be alone. That is
// nearly all of its text, and it is kept with the module. Seal does the rest: see seal/minify/outline.ts.

import type * as t from "@babel/types";
import type { Range } from "../../files/place.ts";
import {
  countEdits,
  type Edit,
  type EditCounts,
  type Hole,
  type MinifiedPart,
} from "../../model/minified.ts";
import type { Site } from "../../model/script.ts";
import type { Bindings, Scope } from "../bindings.ts";
import { isLicence, nextParenthesis, rangeOf } from "../parse.ts";
import { chooseNames } from "./short-names.ts";
import { Simplifier } from "./simplify.ts";
import { Variables, type MinifySettings } from "./variables.ts";
import { Writer } from "./write-statements.ts";

export interface Scanned {
  readonly code: string;
  readonly ast: t.File;
  readonly bindings: Bindings;
  readonly sites: readonly Site[];
  readonly imports: Iterable<string>;
}

/** This uses up the tree. */
export function minifyParts(scanned: Scanned, settings: MinifySettings): MinifiedPart[] {
  try {
    return minifyEachPart(scanned, settings);
  } catch (error) {
    // Code that nests too deeply to minify still builds. Seal will try again, and warn.
    if (error instanceof RangeError) return [];
    throw error;
  }
}

function minifyEachPart(scanned: Scanned, settings: MinifySettings): MinifiedPart[] {
  const { code, ast, bindings, sites } = scanned;
  // A use of an import is a name like any other. Where more than a name will change, it is too soon.
  const obstacles = [
    ...sites.filter(({ kind }) => kind !== "reference" && kind !== "member"),
    ...(ast.comments ?? []).filter(isLicence).map((comment) => ({ start: comment.start! })),
    ...bindings.doubts,
  ]
    .map(({ start }) => start)
    .sort((a, b) => a - b);
  const imports = [...scanned.imports];
  const shortImports = imports.filter((name) => name.length <= 3);
  if (imports.includes("undefined") || bindings.doubts.some(({ name }) => name === undefined)) return [];

  const parts: MinifiedPart[] = [];
  const { scopes } = bindings;
  for (let index = 1, passed = 0, classEnd = 0; index < scopes.length; index++) {
    const { node } = scopes[index]!;
    const shape = node && shapeOf(node, code);
    // Another module may ask this one for its name.
    const isNamedValue =
      node?.type === "FunctionExpression" && node.id && scopes[index]!.parent === bindings.top;
    if (!shape || isNamedValue) continue;
    while (passed < obstacles.length && obstacles[passed]! < node.start!) passed++;
    // Private names belong to the class round it.
    const needsClass = shape.start < classEnd && code.slice(shape.start, shape.end).includes("#");
    if (obstacles[passed]! < shape.end || needsClass) {
      if (!("params" in node)) classEnd = Math.max(classEnd, shape.end);
      continue;
    }
    const own: Scope[] = "params" in node ? [scopes[index]!] : [];
    for (; isInside(scopes[index + 1], node); index++)
      if (scopes[index + 1]!.start >= shape.start) own.push(scopes[index + 1]!);
    const variables = new Variables(bindings, own, settings, shortImports);
    parts.push({
      ...shape,
      ...minifyPart("params" in node ? (node as t.Function) : (node as t.Class).body, variables, settings),
    });
  }
  return parts;
}

function isInside(scope: Scope | undefined, { start, end }: t.Node): boolean {
  return scope !== undefined && scope.start >= start! && scope.end <= end!;
}

/** What is seen from outside, such as a declaration's name or a class's parent, is left out of a part. */
function shapeOf(node: t.Node, code: string): (Range & { blank: string }) | undefined {
  const afterName = (name: t.Node | null | undefined): Range & { blank: string } => ({
    start: nextParenthesis(code, name?.end ?? node.start!),
    end: node.end!,
    blank: "(){0}",
  });
  switch (node.type) {
    case "ArrowFunctionExpression":
      return { ...rangeOf(node), blank: "()=>{0}" };
    case "FunctionExpression":
      return { ...rangeOf(node), blank: "function(){0}" };
    case "FunctionDeclaration":
      return afterName(node.id);
    case "ObjectMethod":
    case "ClassMethod":
      return node.computed || node.kind === "set" ? undefined : afterName(node.key);
    case "ClassDeclaration":
    case "ClassExpression":
      return { ...rangeOf(node.body), blank: "{[0]}" };
    default:
      return undefined;
  }
}

function minifyPart(
  node: t.Function | t.ClassBody,
  variables: Variables,
  settings: MinifySettings,
): Omit<MinifiedPart, "start" | "end" | "blank"> {
  const edits: Edit[] = [];
  const holes: Hole[] = [];
  const simplifier = new Simplifier({ ...settings, variables, edits });
  if (node.type === "ClassBody") simplifier.classBody(node);
  else simplifier.function(node);

  const chosen = chooseNames(variables, edits);
  const writer = new Writer({
    ...settings,
    edits,
    keptPrivateNames: variables.keptPrivateNames,
    nameOf(id) {
      const binding = variables.of(id);
      return binding && (chosen.get(binding) ?? binding.name);
    },
    leftOpen(id, { length }) {
      const { name } = id;
      const { writes = 0, titles = false } = variables.bindings.bindingOf(id) ?? {};
      holes.push({ start: id.start!, name, at: length - name.length, written: writes > 0, titles });
    },
  });
  if (node.type === "ClassBody") writer.classBody(node);
  else writer.function(node);

  const names = new Set<string>();
  for (const scope of variables.scopes)
    for (const binding of scope.bindings.values()) names.add(chosen.get(binding) ?? binding.name);
  const counts: EditCounts = {};
  for (const edit of edits) countEdits(counts, [edit]);
  return { text: writer.out.toString(), holes, names: [...names], edits: counts, marks: writer.out.marks };
}
