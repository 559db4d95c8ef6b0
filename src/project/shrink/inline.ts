import type * as t from "@babel/types";
import { directoryOf, relativeRequest } from "../../../core/files/paths.ts";
import { nameOf, rangeOf } from "../../../core/syntax/parse.ts";
import { boundNames } from "../../../core/syntax/scopes.ts";
import type { ProjectFiles } from "../project.ts";
import { targetOf, withoutPieces, type Cutter } from "./cutter.ts";
import { importedBy, type Piece } from "./outline.ts";

type Edit = Omit<Piece, "depth">;

/** Puts a module's text in place of the one import that names it. Null if there is no such import. */
export function inlineModule(path: string, files: ProjectFiles, cutter: Cutter): ProjectFiles | null {
  const askers = [...files.keys()].flatMap((importer) =>
    cutter
      .outline(importer, files)
      .requests.filter(({ request }) => targetOf(request, importer, files) === path)
      .map(({ statement }) => ({ importer, statement })),
  );
  const { tree, requests } = cutter.outline(path, files);
  if (askers.length !== 1 || askers[0]!.importer === path || tree?.type !== "File") return null;
  const { importer, statement } = askers[0]!;
  const { body } = (cutter.outline(importer, files).tree as t.File).program;
  const asking = body.find(({ start }) => start === statement.start);
  if (asking?.type !== "ImportDeclaration" && asking?.type !== "ExportAllDeclaration") return null;

  const edits: Edit[] = requests.flatMap(({ request, range }) => {
    const target = targetOf(request, path, files);
    const moved = target && relativeRequest(directoryOf(`/${importer}`), `/${target}`);
    return moved ? { ...range, text: JSON.stringify(moved) } : [];
  });
  const after: string[] = [];
  if (asking.type === "ImportDeclaration") {
    const localOf = dropExports(tree.program, edits);
    for (const specifier of asking.specifiers) {
      const imported = importedBy(specifier);
      if (imported === null) return null;
      const [wanted, held] = [specifier.local.name, localOf.get(imported) ?? imported];
      if (wanted !== held) after.push(`const ${wanted} = ${held};`);
    }
  }

  const text = [withoutPieces(files.get(path) as string, edits).trim(), ...after].join("\n").trim();
  const inlined = new Map(files).set(
    importer,
    withoutPieces(files.get(importer) as string, [{ ...statement, text }]),
  );
  inlined.delete(path);
  return inlined;
}

/**
 * Puts a top-level variable's value in place of its uses, or all that a function does in place of its calls. Null if
 * the file would be no shorter.
 */
export function inlineName(path: string, name: string, files: ProjectFiles, cutter: Cutter): string | null {
  const { tree, uses, calls } = cutter.outline(path, files);
  const text = files.get(path) as string;
  for (const statement of tree?.type === "File" ? tree.program.body : []) {
    if (boundNames(statement).join() !== name) continue;
    const held = statement.type === "VariableDeclaration" ? statement.declarations[0]!.init : statement;
    const value = held && "params" in held ? resultOf(held as t.Function) : held;
    if (!value || value === statement) return null;
    const edits: Edit[] = [];
    for (const { name: used, range } of uses) {
      if (used !== name || (range.start >= statement.start! && range.end <= statement.end!)) continue;
      const end = value === held ? range.end : calls.get(range.start);
      if (end === undefined) return null;
      edits.push({ start: range.start, end, text: text.slice(value.start!, value.end!) });
    }
    const inlined = withoutPieces(text, [rangeOf(statement), ...edits]);
    return inlined.length < text.length ? inlined : null;
  }
  return null;
}

function resultOf({ body }: t.Function): t.Node | null | undefined {
  if (body.type !== "BlockStatement") return body;
  const [only, ...others] = [...body.directives, ...body.body];
  if (others.length > 0 || !only) return null;
  if (only.type === "ReturnStatement") return only.argument;
  return only.type === "ExpressionStatement"
    ? only.expression
    : only.type === "Directive"
      ? only.value
      : null;
}

/** Adds the edits that make a module's exports plain names, and gives those that differ from the export's own. */
function dropExports({ body }: t.Program, edits: Edit[]): Map<string, string> {
  const localOf = new Map<string, string>();
  for (const statement of body) {
    const start = statement.start!;
    if (statement.type === "ExportDefaultDeclaration") {
      const { declaration } = statement;
      const own =
        "id" in declaration && declaration.type.endsWith("Declaration") ? declaration.id?.name : undefined;
      localOf.set("default", own ?? "inlined");
      edits.push({ start, end: declaration.start!, text: own ? "" : "const inlined = " });
    } else if (statement.type === "ExportNamedDeclaration") {
      const { declaration, source, specifiers } = statement;
      if (declaration) edits.push({ start, end: declaration.start! });
      else if (source) edits.push({ start, end: start + "export".length, text: "import" });
      else {
        edits.push(rangeOf(statement));
        for (const specifier of specifiers) localOf.set(nameOf(specifier.exported), importedBy(specifier)!);
      }
    }
  }
  return localOf;
}
