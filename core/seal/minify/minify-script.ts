// Minifies one script: parse its outline, simplify it, choose names, and write it with the parts in their blanks.

import type * as t from "@babel/types";
import type { Checkpoint, GeneratedAsset } from "../../model/asset.ts";
import type { Edit } from "../../model/minified.ts";
import { Bindings, type Binding } from "../../syntax/bindings.ts";
import { spellConstant } from "../../syntax/minify/literals.ts";
import { CALL, precedenceOf } from "../../syntax/minify/precedence.ts";
import type { Output } from "../../syntax/minify/output.ts";
import { chooseNames } from "../../syntax/minify/short-names.ts";
import { Simplifier } from "../../syntax/minify/simplify.ts";
import { Variables, type MinifySettings } from "../../syntax/minify/variables.ts";
import { Writer } from "../../syntax/minify/write-statements.ts";
import { isLicence, parseOutput } from "../../syntax/parse.ts";
import { boundNodes } from "../../syntax/scopes.ts";
import { saysUseStrict, Walk } from "../../syntax/walk.ts";
import { Checkpoints } from "./checkpoints.ts";
import type { Blank } from "./outline.ts";
import { countUpTo, replaceAll, Shifts } from "./shifts.ts";

export interface Minified {
  readonly text: string;
  /** An offset into `text`, then the offset in the script that it came from, and so on. */
  readonly marks: readonly number[];
  /** Those that are in no part. Their ranges are in the script. */
  readonly edits: readonly Edit[];
  readonly checkpoints: readonly Checkpoint[] | undefined;
}

/** A blank, and the variable that each of its holes means. */
interface Filling extends Blank {
  readonly bindings: Binding[];
}

export function minifyScript(
  asset: GeneratedAsset,
  blanks: readonly Blank[],
  isModule: boolean,
  settings: MinifySettings,
): Minified {
  const outline = replaceAll(asset.source as string, blanks);
  const shifts = new Shifts(blanks);
  // By where each ends in the outline.
  const fillings = new Map(
    blanks.map((blank) => [shifts.after(blank.end), { ...blank, bindings: [] } as Filling]),
  );
  const fillingOf = (body: t.Node): Filling | undefined =>
    body.type === "BlockStatement" || body.type === "ClassBody" ? fillings.get(body.end!) : undefined;

  const { program, comments } = parseOutput(outline, isModule);
  const { bindings, exported, listed } = new OutlineWalk(outline, fillings).walk(program);
  const variables = new Variables(bindings, bindings.scopes, settings);
  // What a classic script declares at its top level is global, and other scripts may want it.
  for (const binding of program.sourceType === "module" ? exported : bindings.top.bindings.values())
    variables.pin(binding);

  for (const binding of listed) variables.exported.add(binding);

  const edits: Edit[] = [];
  const codeStart = (program.directives[0] ?? program.body[0])?.start ?? Infinity;
  const moduleEnds = (asset.segments ?? []).flatMap(({ kind, start, end }) =>
    kind === "module" ? [shifts.after(start), shifts.after(end)] : [],
  );
  const areApart = (a: t.Node, b: t.Node): boolean =>
    countUpTo(a.start!, moduleEnds) !== countUpTo(b.start!, moduleEnds);
  new Simplifier({
    ...settings,
    variables,
    edits,
    areApart,
    mentionsOf: (body) => fillingOf(body)?.bindings.map((binding) => variables.standsFor(binding)),
  }).program(program);
  const unfit = new Map<Binding, Set<string>>();
  for (const filling of fillings.values()) {
    filling.bindings.forEach((binding, index) => (filling.bindings[index] = variables.standsFor(binding)));
    for (const binding of new Set(filling.bindings)) {
      if (!variables.mayChange(binding)) continue;
      if (!unfit.has(binding)) unfit.set(binding, new Set());
      for (const name of filling.part.names) unfit.get(binding)!.add(name);
    }
  }

  const chosen = chooseNames(variables, edits, unfit);
  const nameOf = (binding: Binding): string => chosen.get(binding) ?? binding.name;

  const checkpoints = asset.checkpoints && new Checkpoints(asset.checkpoints, shifts);
  const writer = new Writer({
    ...settings,
    withMap: true,
    edits,
    keptPrivateNames: variables.keptPrivateNames,
    reached: checkpoints?.reached,
    place: (offset) => shifts.before(offset),
    nameOf: (id) => nameOf(variables.of(id)!),
    fillBlank(body, out) {
      const filling = fillingOf(body);
      if (filling) fill(filling, nameOf, variables.constants, out);
      return filling !== undefined;
    },
  });

  // Licences that stood above the code stay there, and the rest follow it.
  const licences = new Map<string, boolean>();
  for (const comment of (comments ?? []).filter(isLicence)) {
    const text = outline.slice(comment.start!, comment.end!);
    if (!licences.has(text)) licences.set(text, comment.start! < codeStart);
  }
  const { out } = writer;
  if (program.interpreter) out.addAsItIs(`#!${program.interpreter.value}\n`);
  for (const [text, isAbove] of licences) if (isAbove) out.addAsItIs(`${text}\n`);
  writer.statements(program);
  out.settle();
  for (const [text, isAbove] of licences)
    if (!isAbove) out.addAsItIs(`\n${text}${text.startsWith("//") ? "\n" : ""}`);

  const placed = edits.map((edit) => ({
    ...edit,
    start: shifts.before(edit.start),
    end: shifts.before(edit.end),
  }));
  return { text: out.toString(), marks: out.marks, edits: placed, checkpoints: checkpoints?.moved };
}

function fill(
  { part, bindings, place }: Filling,
  nameOf: (binding: Binding) => string,
  constants: Variables["constants"],
  out: Output,
): void {
  const { holes, marks } = part;
  const replacements = holes.map(({ at, name }, index) => {
    const end = at + name.length;
    const constant = constants.get(bindings[index]!);
    const text = constant
      ? spellBetween(part.text[at - 1]!, constant, part.text[end] ?? ";")
      : nameOf(bindings[index]!);
    return { start: at, end, text };
  });
  const text = replaceAll(part.text, replacements);
  out.add(text);
  const start = out.length - text.length;
  const shifts = marks.length > 0 ? new Shifts(replacements) : undefined;
  for (let index = 0; index < marks.length; index += 2)
    out.marks.push(start + shifts!.after(marks[index]!), place(marks[index + 1]!));
}

/** A constant where a name stood. `1.a` and `a--1` would not do. */
function spellBetween(before: string, constant: t.Expression, after: string): string {
  const text = spellConstant(constant);
  const isSafe =
    precedenceOf(constant) === CALL ? after !== "." : /[=,(:?&|[]/.test(before) && /[,;:)}\]&|]/.test(after);
  return isSafe ? text : `(${text})`;
}

/** Finds what each name means, in the outline and in the holes of its parts. */
class OutlineWalk extends Walk {
  readonly bindings: Bindings;
  /** The variables that are exported under their own names. */
  readonly exported: Binding[] = [];
  /** Those that are exported under other names. */
  readonly listed: Binding[] = [];
  readonly #fillings: ReadonlyMap<number, Filling>;

  constructor(outline: string, fillings: ReadonlyMap<number, Filling>) {
    const bindings = new Bindings(outline);
    super(outline, bindings);
    this.bindings = bindings;
    this.#fillings = fillings;
  }

  walk(program: t.Program): this {
    this.inStrictFunction = program.sourceType === "module" || saysUseStrict(program);
    for (const statement of program.body) {
      this.visit(statement);
      if (statement.type === "ImportDeclaration") {
        for (const { local } of statement.specifiers) this.bindings.note(local, "const", false);
      } else if (statement.type === "ExportNamedDeclaration" && !statement.source) {
        for (const specifier of statement.specifiers) this.#list((specifier as t.ExportSpecifier).local);
        for (const id of boundNodes(statement)) this.exported.push(this.bindings.bindingOf(id)!);
      } else if (statement.type === "ExportDefaultDeclaration") {
        for (const id of boundNodes(statement)) this.#list(id);
      }
    }
    return this;
  }

  #list(id: t.Node): void {
    this.visit(id);
    this.listed.push(this.bindings.bindingOf(id)!);
  }

  /** The 0 in a blank is where its part's holes are looked up. */
  protected intercept(node: t.Node): boolean {
    if (node.type !== "NumericLiteral") return false;
    const filling = this.#fillings.get(node.end! + (this.code[node.end!] === "]" ? 2 : 1));
    filling?.part.holes.forEach(({ at, name, written, titles }, index) => {
      const binding = this.bindings.mention(filling.names[index]!);
      binding.uses++;
      if (written) binding.writes++;
      binding.titles ||= titles;
      binding.nameIsRead ||= /^\.name(?![\w$])/.test(
        filling.part.text.slice(at + name.length, at + name.length + 6),
      );
      filling.bindings.push(binding);
    });
    return true;
  }

  protected reference(): void {}
}
