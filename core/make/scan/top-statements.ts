import type * as t from "@babel/types";
import type { ImportUse, ShakingFacts, TopStatement, Value } from "../../model/shaking-facts.ts";
import { rangeOf } from "../../syntax/parse.ts";
import { boundNames, hoistedNames } from "../../syntax/scopes.ts";
import { removalOf } from "../../syntax/semicolons.ts";
import { findAnnotations } from "./annotations.ts";
import { isModuleSyntax } from "./module-syntax.ts";
import { Purity } from "./purity.ts";
import type { Scanner, TopLevel } from "./scanner.ts";

/** What tree shaking needs to know of an ES module's top level. */
export function describeStatements(
  { code, ast }: { readonly code: string; readonly ast: t.File },
  top: TopLevel,
  scanner: Scanner,
  defaultVariable: string,
): ShakingFacts {
  const { body, directives } = ast.program;
  const { reassigned, callsEval } = scanner;
  const parts = body.flatMap((statement, index) =>
    partsOf(statement, defaultVariable, removalOf(statement, body[index - 1] ?? directives.at(-1), code)),
  );

  // `var x = 1; var x = 2` gives x another value too, and so does a `var` in a loop.
  const seen = new Set<string>();
  for (const { node, declares } of parts)
    for (const name of declares)
      (seen.has(name) || node.type.endsWith("Statement") ? reassigned : seen).add(name);

  const settings = {
    imported: top.imported,
    annotations: findAnnotations(code, ast),
    codeFor: (node: t.Node) => scanner.defined.get(node),
  };
  const purity = new Purity(ast.program, top.declared.keys(), reassigned, settings);
  const values = new Map<string, Value>();
  let next = 0;

  const statements = parts.map(({ node, ...part }): TopStatement => {
    const mentions = new Set<string>();
    const uses: ImportUse[] = [];
    for (; next < scanner.mentions.length && scanner.mentions[next]!.node.start! < part.end; next++) {
      const { node: name, site } = scanner.mentions[next]!;
      mentions.add(name.name);
      if (top.imported.has(name.name)) uses.push({ local: name.name, reads: scanner.reads!.of(name), site });
    }
    for (const name of callsEval ? [] : part.declares) {
      const variable = scanner.bindings!.top.bindings.get(name);
      values.set(
        name,
        name === defaultVariable ? scanner.values!.of(node) : scanner.values!.ofVariable(variable),
      );
    }
    return { ...part, mentions, uses, ...purity.judge(node, part.declares) };
  });
  const names = callsEval ? [] : parts.flatMap(({ declares }) => declares);
  const pureFunctions = new Set(names.filter((name) => purity.isPureFunction(name)));
  return {
    statements,
    reassigned,
    values,
    pureFunctions,
    loads: scanner.reads!.loads(callsEval),
  };
}

type Part = Pick<TopStatement, "start" | "end" | "declares" | "removal" | "partOf"> & {
  readonly node: t.Node;
};

/** The parts of a statement that can stay or go on their own: `var a = 1, b = 2` has two. */
function partsOf(statement: t.Statement, defaultVariable: string, removal: Part["removal"]): Part[] {
  const node = isModuleSyntax(statement) ? (statement as t.ExportNamedDeclaration).declaration : statement;
  if (!node) return [];
  const range = rangeOf(statement);

  if (node.type === "VariableDeclaration" && !node.kind.endsWith("using")) {
    return node.declarations.map((part) => ({
      ...(node.declarations.length > 1 ? { ...rangeOf(part), partOf: range } : range),
      node: part,
      declares: [...new Set(boundNames(part.id))],
      removal,
    }));
  }
  const declares = [...new Set(hoistedNames(statement, boundNames(statement)))];
  if (statement.type === "ExportDefaultDeclaration" && declares.length === 0) declares.push(defaultVariable);
  return [{ ...range, node, declares, removal }];
}
