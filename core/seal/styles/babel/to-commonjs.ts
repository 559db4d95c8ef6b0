import type { PluginObj, TransformOptions } from "@babel/core";
import type * as t from "@babel/types";
import type { Babel } from "../../../syntax/lazy-tools.ts";
import type { ScriptModule } from "../../../model/module.ts";
import { isRequesting } from "../../../make/scan/module-syntax.ts";
import { isIgnored } from "../../../make/scan/request-calls.ts";
import { applyRewrites, inSourceOrder, type Rewrite } from "../../generate/codegen-module.ts";
import { TreeChanges, type Change } from "./tree-changes.ts";

/**
 * The rewrites by which Babel turns `code`, the text of `module` so far, into CommonJS. `byNodeRules` are the requests
 * whose default export is always `module.exports`.
 */
export function toCommonJs(
  code: string,
  module: ScriptModule,
  byNodeRules: readonly string[],
  babel: Babel,
): Rewrite[] {
  const isEsm = module.format === "esm";
  const parserOpts = {
    sourceType: isEsm ? "module" : "commonjs",
    createImportExpressions: true,
  } as TransformOptions["parserOpts"];
  const importInterop = (request: string): string => (byNodeRules.includes(request) ? "node" : "babel");
  let changes!: TreeChanges;
  const watch = (): PluginObj => ({
    pre({ ast, scope }) {
      changes = new TreeChanges(ast.program, code, babel.packages);
      // Babel names its helpers' variables after the imports have gone, and its `cache` would clobber the author's.
      const taken = { ...scope.globals, ...scope.getAllBindings() } as typeof scope.bindings;
      scope.getAllBindings = () => ({ ...taken, ...scope.bindings });
    },
    // Babel's code calls `Object` and `Promise`, without looking whether the module has its own.
    visitor: {
      Program: (path) => void (isEsm && path.scope.rename("Object")),
      ImportExpression(path) {
        if (isIgnored(code.slice(path.node.start!, path.node.source.start!))) path.skip();
        else path.scope.rename("Promise");
      },
    },
  });
  const ast = babel.transform(code, {
    plugins: [
      watch,
      "transform-export-namespace-from",
      "transform-dynamic-import",
      ["transform-modules-commonjs", { importInterop }],
    ],
    sourceType: isEsm ? "module" : "script",
    parserOpts,
    ast: true,
    code: false,
    inputSourceMap: false as never,
    highlightCode: false,
  }).ast!;

  const rewrites = changes
    .findIn(ast.program)
    .filter(({ start, end, text }) => start < end || text)
    .map((change) => explain(change, module));
  rewrites.sort(inSourceOrder);
  // Babel adds the directive last, and only if the author has not.
  if (ast.program.directives.some(({ start }) => typeof start !== "number"))
    rewrites.unshift({ start: 0, end: 0, text: '"use strict";\n', why: "header" });

  // The pieces are only a way to show Babel's work. If they do not add up to its program, its own text is used.
  if (isSameProgram(applyRewrites(code, rewrites), ast, babel)) return joinInsertions(rewrites);
  return [
    { start: 0, end: code.length, text: `${babel.packages.generator.default(ast).code}\n`, why: "commonjs" },
  ];
}

function explain({ start, end, text, before, after }: Change, { records, script }: ScriptModule): Rewrite {
  const rewrite = (why: Rewrite["why"], record: number = -1): Rewrite => ({
    start,
    end,
    text,
    why,
    ...(record >= 0 && { record }),
  });
  if (!before) return rewrite(text.endsWith("\n") && after?.start === undefined ? "header" : "commonjs");
  if (isRequesting(before))
    return rewrite(
      "import",
      records.findIndex(({ request }) => request === before.source.value),
    );
  if (before.type === "ImportExpression") {
    const { value } = before.source as t.StringLiteral;
    return rewrite(
      "dynamic-import",
      records.findIndex(({ kind, request }) => kind === "dynamic" && request === value),
    );
  }
  if (
    before.type === "ExportDefaultDeclaration" ||
    (before.type.endsWith("Declaration") && after?.type === "Identifier")
  )
    return rewrite("default-export");
  if (before.type === "ExportNamedDeclaration" || /^exports[.[]/.test(text)) return rewrite("export");
  const record =
    before.type === "Identifier" && after?.type !== "Identifier"
      ? script.imports.get(before.name)
      : undefined;
  if (record === undefined) return rewrite("commonjs");
  return rewrite(after?.type === "SequenceExpression" ? "call" : "reference", record);
}

/** Statements that Babel puts in one place for one reason are one step, though it makes them one by one. */
function joinInsertions(rewrites: readonly Rewrite[]): Rewrite[] {
  const joined: Rewrite[] = [];
  for (const rewrite of rewrites) {
    const last = joined.at(-1);
    const isAlike = last?.start === rewrite.end && last.why === rewrite.why && last.record === rewrite.record;
    if (isAlike) joined[joined.length - 1] = { ...last, text: last.text + rewrite.text };
    else joined.push(rewrite);
  }
  return joined;
}

function isSameProgram(code: string, ast: t.File, { packages: { generator, parser } }: Babel): boolean {
  const print = ({ program }: t.File): string => {
    const body = program.body.filter(({ type }) => type !== "EmptyStatement");
    return generator.default({ ...program, body }, { comments: false, minified: true }).code;
  };
  try {
    return (
      print(parser.parse(code, { sourceType: "commonjs", createImportExpressions: true })) === print(ast)
    );
  } catch {
    return false;
  }
}
