import { isStatic, type Edge, type ModuleGraph } from "../../model/module-graph.ts";
import { scriptOf, type Module } from "../../model/module.ts";
import type { SiteOf, TopStatement } from "../../model/script.ts";
import type { KeepReason, RecordStep } from "../../model/steps.ts";
import type { Binding, Links } from "../link/links.ts";
import type { Effects } from "./effects.ts";
import { contentsOf } from "./statement-index.ts";

/** What has been marked as needed in one module. */
export class Marks {
  readonly statements = new Set<TopStatement>();
  readonly names = new Set<string>();
  readonly exports = new Set<string>();
  /** The modules whose exports its code reads. */
  readonly reads = new Set<Module>();
  readonly edges = new Set<Edge>();
  whole = false;
}

/**
 * Marks all that the program needs, as a garbage collector marks what is alive. It starts from side effects:
 *
 *   a statement is needed  ->  so are the names that it mentions
 *   a name is needed       ->  so is the statement that declares it, or the export that it imports
 *   an export is needed    ->  so is its module, and with that the module's side effects
 */
export class Marker {
  readonly marks = new Map<Module, Marks>();
  /** The modules whose imports have been followed. They count as run, even if nothing of theirs is kept. */
  readonly opened = new Set<Module>();
  /** Consequences wait here, so that a long chain of them does not deepen the stack. */
  readonly #tasks: (() => void)[] = [];
  readonly #graph: ModuleGraph;
  readonly #links: Links;
  readonly #effects: Effects;
  readonly #broken: ReadonlyMap<Module, unknown>;
  readonly #record: RecordStep;

  constructor(
    graph: ModuleGraph,
    links: Links,
    effects: Effects,
    broken: ReadonlyMap<Module, unknown>,
    record: RecordStep,
  ) {
    this.#graph = graph;
    this.#links = links;
    this.#effects = effects;
    this.#broken = broken;
    this.#record = record;
  }

  markFromEntries(): void {
    for (const module of this.#graph.entryModules()) this.#keepModule(module, { because: "entry" });
    for (const task of this.#tasks) task();
  }

  /** A re-export is gone round, unless it is in a cycle, where order is too delicate, or wraps CommonJS. */
  sourceOf(binding: Binding): Binding {
    while (binding.next?.module.format === "esm" && !this.#effects.cycleOf(binding.module))
      binding = binding.next;
    return binding;
  }

  /** The bindings that lead to the namespace in `namespace.name`, then the one for the name itself. */
  memberOf(
    module: Module,
    { local, name, called }: SiteOf<"member">,
  ): { via?: Binding; member: Binding } | undefined {
    const record = scriptOf(module)!.imports.get(local)!;
    const via = this.#links.lookUpRecord(module, record) as Binding | undefined;
    if (via && (via.declaration.kind !== "namespace" || this.sourceOf(via).next)) return undefined;
    if (via && this.#effects.cycleOf(via.declaration.module)) return undefined;
    const namespace = via ? this.#namespaceBehind(via) : this.#graph.targetOf(module, record)!;
    const member = this.#links.lookUp(namespace, name);
    if ("failure" in member || member.declaration.kind !== "binding") return undefined;

    // `namespace.f()` hands f the whole namespace as `this`.
    const { exports, shaking } = scriptOf(member.declaration.module)!;
    const declared = exports.get(member.declaration.name)!;
    return !called || ("local" in declared && shaking!.ignoresThis.has(declared.local))
      ? { via, member }
      : undefined;
  }

  #keepModule(module: Module, reason: KeepReason): Marks {
    let marks = this.marks.get(module);
    if (marks) return marks;
    this.marks.set(module, (marks = new Marks()));
    this.#record?.({ kind: "keep", module: module.id, range: null, names: [], reason });

    this.#tasks.push(() => {
      const script = scriptOf(module);
      for (const statement of script?.shaking?.statements ?? []) {
        if (this.#effects.inStatement(module, statement))
          this.#keepStatement(module, statement, { because: "side-effect" });
        else if (script!.callsEval) this.#keepStatement(module, statement, { because: "eval" });
      }
      if (!script?.shaking) for (const edge of this.#graph.edgesOf(module)) this.#follow(module, edge);
      this.#open(module);

      const cycle = this.#effects.cycleOf(module) ?? [];
      const others = module === cycle[0] ? cycle : cycle.slice(0, 1);
      for (const other of others) if (!this.#broken.has(other)) this.#keepModule(other, { because: "order" });
    });
    return marks;
  }

  /** The module runs, so its imports do. */
  #open(module: Module): void {
    if (this.opened.has(module)) return;
    this.opened.add(module);
    this.#tasks.push(() => {
      for (const edge of this.#graph.edgesOf(module)) {
        const { target } = edge;
        if (!isStatic(edge) || this.#effects.isFlaggedFree(target) || this.opened.has(target)) continue;
        if (this.#effects.inModule(target)) this.#keepModule(target, { because: "evaluated", by: module.id });
        this.#open(target);
      }
    });
  }

  #keepStatement(module: Module, statement: TopStatement, reason: KeepReason): void {
    const { statements } = this.marks.get(module)!;
    if (statements.has(statement)) return;
    statements.add(statement);
    const { start, end, declares: names } = statement;
    const range = { start, end };
    this.#record?.({
      kind: "keep",
      module: module.id,
      range,
      names,
      reason,
      at: module.origin.placeOf(range),
    });

    this.#tasks.push(() => {
      const { members, records } = contentsOf(scriptOf(module)!).inside.get(statement)!;
      const mention = (name: string): void =>
        this.#useName(module, name, { because: "referenced", name, from: start });
      for (const name of statement.mentions) mention(name);
      for (const site of members) {
        const found = this.memberOf(module, site);
        if (!found) mention(site.local);
        for (let hop = found?.via ?? null; hop; hop = hop.next) this.#passThrough(hop.module, module);
        if (found) this.#useBinding(module, found.member);
      }
      if (records.size === 0) return;
      for (const edge of this.#graph.edgesOf(module))
        if (records.has(edge.record)) this.#follow(module, edge);
    });
  }

  #useName(module: Module, name: string, reason: KeepReason): void {
    const { names } = this.marks.get(module)!;
    if (names.has(name)) return;
    names.add(name);
    const script = scriptOf(module)!;
    const record = script.imports.get(name);
    if (record !== undefined) return this.#useRecord(module, record);
    for (const statement of contentsOf(script).declarers.get(name) ?? [])
      this.#keepStatement(module, statement, reason);
  }

  #useRecord(module: Module, record: number): void {
    const binding = this.#links.lookUpRecord(module, record) as Binding | undefined;
    if (binding) this.#useBinding(module, binding);
    else this.#useNamespace(module, this.#graph.targetOf(module, record)!);
  }

  #useBinding(reader: Module, binding: Binding): void {
    const source = this.sourceOf(binding);
    for (let hop = binding; hop !== source; hop = hop.next!) this.#passThrough(hop.module, reader);
    this.marks.get(reader)!.reads.add(source.module);
    this.#useExport(source, { because: "imported", by: reader.id, name: source.name });
  }

  #passThrough(module: Module, reader: Module): void {
    if (this.#effects.inModule(module)) this.#keepModule(module, { because: "evaluated", by: reader.id });
    this.#open(module);
  }

  #useExport(binding: Binding, reason: KeepReason): void {
    const { module, name, next, declaration } = binding;
    const { exports } = this.#keepModule(module, reason);
    if (exports.has(name)) return;
    exports.add(name);
    this.#tasks.push(() => {
      const exported = scriptOf(module)?.exports.get(name);
      if (next) this.#useBinding(module, next);
      else if (declaration.kind === "namespace") this.#useNamespace(module, this.#namespaceBehind(binding));
      else if (exported && "local" in exported) this.#useName(module, exported.local, reason);
      else this.#useWhole(module, reason);
    });
  }

  #useNamespace(reader: Module, module: Module): void {
    this.marks.get(reader)!.reads.add(module);
    this.#useWhole(module, { because: "namespace", by: reader.id });
  }

  #useWhole(module: Module, reason: KeepReason): void {
    const marks = this.#keepModule(module, reason);
    if (marks.whole) return;
    marks.whole = true;
    this.#tasks.push(() => {
      for (const name of this.#links.namesOf(module))
        this.#useExport(this.#links.lookUp(module, name) as Binding, reason);
      for (const target of this.#links.runTimeStarsOf(module)) this.#useNamespace(module, target);
    });
  }

  /** `import()`, `require` and URLs hand over the whole of their target. */
  #follow(module: Module, edge: Edge): void {
    if (this.#broken.has(edge.target)) return;
    this.marks.get(module)!.edges.add(edge);
    this.#useWhole(edge.target, {
      because: edge.kind === "dynamic" ? "namespace" : "required",
      by: module.id,
    });
  }

  #namespaceBehind({ declaration: { module, name } }: Binding): Module {
    const { record } = scriptOf(module)!.exports.get(name) as { record: number };
    return this.#graph.targetOf(module, record)!;
  }
}
