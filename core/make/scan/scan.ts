import type * as t from "@babel/types";
import { needsSloppyMode } from "../../diagnostics/make-problems.ts";
import type { Range } from "../../files/place.ts";
import type { MinifiedPart } from "../../model/minified.ts";
import type { ModuleType } from "../../model/module-target.ts";
import type { Script } from "../../model/script.ts";
import { freeName } from "../../syntax/identifiers.ts";
import type { Scanned } from "../../syntax/minify/minify-parts.ts";
import { rangeOf } from "../../syntax/parse.ts";
import { boundNames, hoistedNames } from "../../syntax/scopes.ts";
import { endsOpen } from "../../syntax/semicolons.ts";
import { saysUseStrict } from "../../syntax/walk.ts";
import { isModuleSyntax, scanDefaultExport, scanNamedExport } from "./module-syntax.ts";
import { COMMONJS_NAMES, Scanner, type Dialect, type ScanSettings, type TopLevel } from "./scanner.ts";
import type { SloppyPlace } from "./sloppy.ts";
import { describeStatements } from "./top-statements.ts";

/** The parameters of a module's wrapper. Every other generated name starts with "_". */
export const WRAPPER_NAMES = ["importModule", "defineExports", "runtime"] as const;

export interface Source {
  readonly code: string;
  readonly ast: t.File;
  readonly type: ModuleType;
  /** Either makes CommonJS of a file that has no syntax of its own to say which it is. */
  readonly required: boolean;
  readonly inPackage: boolean;
  /** In place of the plain scanner, for a module that it cannot finish. */
  readonly walk?: (top: TopLevel, dialect: Dialect) => Scanner;
}

export type MinifyParts = (scanned: Scanned) => MinifiedPart[];

/** Collects a file's imports, exports and the ranges that refer to them. After this the AST is not needed. */
export function scanScript(source: Source, settings: ScanSettings, minify?: MinifyParts): Script {
  const { code, ast } = source;
  const { program } = ast;
  const top = readTopLevel(program);
  const [format, scanner] = scanInFormat(source, top, settings);
  const { found } = scanner;

  const takenNames = new Set<string>();
  for (const names of [top.declared.keys(), top.imported.keys(), scanner.innerNames, scanner.globals]) {
    for (const name of names)
      if (name[0] === "_" || (WRAPPER_NAMES as readonly string[]).includes(name)) takenNames.add(name);
  }
  const defaultVariable = freeName("_default", (name) => takenNames.has(name));
  takenNames.add(defaultVariable);

  let anonymousDefault: string | null = null;
  program.body.forEach((statement, index) => {
    if (statement.type === "ExportNamedDeclaration" && !statement.source) {
      const previous = program.body[index - 1] ?? program.directives.at(-1);
      scanNamedExport(statement, previous, code, found, top.declared);
    } else if (statement.type === "ExportDefaultDeclaration") {
      scanDefaultExport(statement, defaultVariable, code, found);
      const { declaration } = statement;
      if (declaration.type === "FunctionDeclaration" && !declaration.id) anonymousDefault = defaultVariable;
    }
  });

  // Neither means anything in the middle of a bundle: one is a syntax error there, and the other misleads.
  if (program.interpreter) found.edit(0, program.interpreter.end!, "", "hashbang");
  const last = ast.comments?.at(-1);
  if (last && last.start! >= (program.body.at(-1)?.end ?? 0) && /^[#@] sourceMappingURL=/.test(last.value)) {
    found.edit(last.start!, last.end!, "", "map-comment");
  }

  const sloppy = format === "commonjs" ? findSloppy(source, scanner) : undefined;
  if (sloppy)
    found.warnings.push({ start: sloppy.start, end: sloppy.end, problem: needsSloppyMode(sloppy.habit) });

  const final = program.body.at(-1) ?? program.directives.at(-1);
  const { records, imports, exports, stars, warnings } = found;
  return {
    format,
    records,
    imports,
    exports,
    stars,
    sites: found.sites.sort((a, b) => a.start - b.start || a.end - b.end),
    takenNames,
    anonymousDefault,
    openEnd: endsOpen(final, code) ? final!.end! : null,
    usesThis: scanner.usesThis,
    awaits: scanner.awaits,
    callsEval: scanner.callsEval,
    sloppy: sloppy !== undefined,
    shaking:
      settings.shake && format === "esm" ? describeStatements(source, top, scanner, defaultVariable) : null,
    names:
      scanner.bindings?.toNames(
        [
          ...top.declared.keys(),
          ...[...top.imported].flatMap(([name, isNamespace]) => (isNamespace ? name : [])),
        ],
        new Set([...scanner.globals, ...scanner.definedWords]),
      ) ?? null,
    warnings,
    // This comes last, since it uses up the tree.
    minified:
      minify?.({ code, ast, bindings: scanner.bindings!, sites: found.sites, imports: imports.keys() }) ?? [],
  };
}

function scanInFormat(source: Source, top: TopLevel, settings: ScanSettings): [Script["format"], Scanner] {
  const { code, ast, type } = source;
  const { program } = ast;
  const walk = (dialect: Dialect): Scanner =>
    source.walk?.(top, dialect) ?? new Scanner(code, top, dialect, settings).scan(program);
  if (type === "javascript/esm") return ["esm", walk("esm")];

  if (!program.body.some(isModuleSyntax)) {
    const scanner = walk("commonjs");
    const needsEsm = scanner.awaits || scanner.usesImportMeta || redeclaresCommonJsName(program);
    const needsCommonJs =
      COMMONJS_NAMES.some((name) => scanner.globals.has(name)) ||
      scanner.usesThis ||
      (program.sourceType === "module" && findSloppy(source, scanner));
    if (
      program.sourceType !== "module" ||
      (!needsEsm && (needsCommonJs || source.required || source.inPackage))
    ) {
      return ["commonjs", scanner];
    }
  }
  return ["esm", walk("loose-esm")];
}

/** `const module` cannot stand in a function that has a parameter of that name. */
function redeclaresCommonJsName({ body }: t.Program): boolean {
  return body.some(
    (statement) =>
      (statement.type === "ClassDeclaration" ||
        (statement.type === "VariableDeclaration" && statement.kind !== "var")) &&
      boundNames(statement).some((name) => COMMONJS_NAMES.includes(name)),
  );
}

function findSloppy(
  { code, ast: { program }, inPackage }: Source,
  scanner: Scanner,
): SloppyPlace | undefined {
  return saysUseStrict(program) ? undefined : scanner.sloppiness!.find(code, program, inPackage);
}

export function readTopLevel(program: t.Program): TopLevel {
  const declared = new Map<string, Range>();
  const imported = new Map<string, boolean>();
  for (const statement of program.body) {
    if (statement.type === "ImportDeclaration") {
      for (const { type, local } of statement.specifiers)
        imported.set(local.name, type === "ImportNamespaceSpecifier");
      continue;
    }
    const declaration = (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
    const parts = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
    for (const part of parts) {
      const node = ("id" in part && part.id) || part;
      for (const name of hoistedNames(node, boundNames(node)))
        if (!declared.has(name)) declared.set(name, rangeOf(node));
    }
  }
  return { declared, imported };
}
