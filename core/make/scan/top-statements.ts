import type * as t from "@babel/types";
import type { ShakingFacts, TopStatement } from "../../model/script.ts";
import { boundNames, hoistedNames } from "../../syntax/scopes.ts";
import { removalOf } from "../../syntax/semicolons.ts";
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
  const { reassigned } = scanner;
  const purity = new Purity(code, ast, top, scanner);
  const statements: TopStatement[] = [];
  const values = new Map<string, t.Node | null | undefined>();

  body.forEach((statement, index) => {
    const inner = isModuleSyntax(statement) ? (statement as t.ExportNamedDeclaration).declaration : statement;
    if (!inner) return;

    const declares = [...new Set(hoistedNames(statement, boundNames(statement)))];
    if (statement.type === "ExportDefaultDeclaration" && declares.length === 0)
      declares.push(defaultVariable);
    for (const name of declares) {
      // `var x = 1; var x = 2` gives x another value too.
      if (values.has(name) || (inner === statement && boundNames(statement).length === 0))
        reassigned.add(name);
      const declarator =
        inner.type === "VariableDeclaration" && inner.declarations.find(({ id }) => isNamed(id, name));
      values.set(name, declarator ? declarator.init : inner);
    }

    statements.push({
      start: statement.start!,
      end: statement.end!,
      declares,
      mentions: scanner.mentions[index]!,
      ...purity.judge(inner),
      removal: removalOf(statement, body[index - 1] ?? directives.at(-1), code),
    });
  });

  const ignoresThis = new Set<string>();
  for (const [name, value] of values) {
    const held = value?.type === "Identifier" && !reassigned.has(value.name) ? values.get(value.name) : value;
    const isFunction = held && /^(?:Arrow)?Function(?:Expression|Declaration)$/.test(held.type);
    if (isFunction && !scanner.usesThis.has(held) && !reassigned.has(name) && !scanner.callsEval)
      ignoresThis.add(name);
  }
  return { statements, reassigned, ignoresThis };
}

function isNamed(node: t.Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}
