import type { Build } from "../../model/build.ts";
import { isStatic, type Edge, type ModuleGraph } from "../../model/module-graph.ts";
import { scriptOf, type Module } from "../../model/module.ts";
import { WHOLE, type ImportUse, type Read, type TopStatement } from "../../model/shaking-facts.ts";
import type { KeepReason } from "../../model/steps.ts";
import type { Binding, Links } from "../link/links.ts";
import type { Effects } from "./effects.ts";
import { Keys } from "./json-keys.ts";
import { Members } from "./members.ts";
import { contentsOf } from "./statement-index.ts";

/** What has been marked as needed in one module. */
export class Marks {
  readonly statements = new Set<TopStatement>();
  readonly names = new Set<string>();
  readonly exports = new Set<string>();
  /** The modules whose exports its code reads. */
  readonly reads = new Set<Module>();
  readonly edges = new Set<Edge>();
  /** Whether its namespace object is needed, and whether with every export in it. */
  namespace = false;
  whole = false;
  /** For JSON, what is read of it. */
  keys: Keys | undefined;
}

/**
 * Marks all that the program needs, as a garbage collector marks what is alive. It starts from side effects:
 *
 *   a statement is needed  ->  so are the names that it mentions
 *   a name is needed       ->  so is the statement that declares it, or the export that it imports
 *   an export is needed    ->  so is its module, and with that the module's side effects
 *   a namespace is needed  ->  so are the exports that are read from it, or all of them if it is handed on
 */
export class Marker {
  readonly members: Members;
  readonly marks = new Map<Module, Marks>();
  /** The modules whose imports have been followed. They count as run, even if nothing of theirs is kept. */
  readonly opened = new Set<Module>();
  /** Consequences wait here, so that a long chain of them does not deepen the stack. */
  readonly #tasks: (() => void)[] = [];
  readonly #graph: ModuleGraph;
  readonly #links: Links;
  readonly #effects: Effects;
  readonly #broken: ReadonlyMap<Module, unknown>;
  readonly #build: Build;

  constructor(
    graph: ModuleGraph,
    links: Links,
    effects: Effects,
    broken: ReadonlyMap<Module, unknown>,
    build: Build,
  ) {
    this.members = new Members(links, effects);
    this.#graph = graph;
    this.#links = links;
    this.#effects = effects;
    this.#broken = broken;
    this.#build = build;
  }

  markFromEntries(): void {
    for (const module of this.#graph.entryModules()) this.#keepModule(module, { because: "entry" });
    for (const name of this.#build.options.output.library ? this.#graph.entries.keys() : [])
      this.#useWhole(this.#graph.entryModules(name).at(-1)!, { because: "library" });
    // A page's scripts are entries by now. It needs its sheets and pictures, and runs nothing itself.
    for (const { module } of this.#graph.pages) {
      if (!module) continue;
      const reason = { because: "named", by: module.id } as const;
      for (const { kind, target } of this.#graph.edgesOf(module))
        if (kind !== "import" && !this.#broken.has(target)) this.#keepModule(target, reason);
    }
    for (const task of this.#tasks) task();
  }

  #keepModule(module: Module, reason: KeepReason): Marks {
    let marks = this.marks.get(module);
    if (marks) return marks;
    this.marks.set(module, (marks = new Marks()));
    this.#build.record?.({ kind: "keep", module: module.id, range: null, names: [], reason });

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
    this.#build.record?.({
      kind: "keep",
      module: module.id,
      range,
      names,
      reason,
      at: module.origin.placeOf(range),
    });

    this.#tasks.push(() => {
      const script = scriptOf(module)!;
      for (const name of statement.mentions)
        if (!script.imports.has(name))
          this.#useName(module, name, { because: "referenced", name, from: start });
      for (const use of statement.uses) this.#useImport(module, use);
      const records = contentsOf(script).records.get(statement);
      for (const edge of records ? this.#graph.edgesOf(module) : [])
        if (records!.has(edge.record)) this.#follow(module, edge);
    });
  }

  #useName(module: Module, name: string, reason: KeepReason): void {
    const { names } = this.marks.get(module)!;
    if (names.has(name)) return;
    names.add(name);
    for (const statement of contentsOf(scriptOf(module)!).declarers.get(name) ?? [])
      this.#keepStatement(
        module,
        statement,
        statement.completes.length > 0 ? { because: "completes", name } : reason,
      );
  }

  #useImport(reader: Module, { local, reads, site }: ImportUse): void {
    const member = site && this.members.memberOf(reader, site);
    if (member) {
      const { binding, via, depth } = member;
      for (const each of via)
        for (let hop: Binding | null = each; hop; hop = hop.next) this.#passThrough(hop.module, reader);
      this.#useBinding(reader, binding, { because: "member", by: reader.id, name: binding.name });
      for (const { path, called } of reads) this.#read(reader, binding, { path: path.slice(depth), called });
      return;
    }
    this.marks.get(reader)!.names.add(local);
    const record = scriptOf(reader)!.imports.get(local)!;
    const binding = this.#links.lookUpRecord(reader, record) as Binding | undefined;
    if (binding) {
      this.#useBinding(reader, binding);
      for (const read of reads) this.#read(reader, binding, read);
    } else {
      const target = this.#graph.targetOf(reader, record)!;
      this.marks.get(reader)!.reads.add(target);
      for (const read of reads) this.#readNamespace(reader, target, read);
    }
  }

  /** Keeps the way to an export. What is in the export, if it is a namespace or JSON, is for `#read` to keep. */
  #useBinding(reader: Module, binding: Binding, reason?: KeepReason): void {
    const source = this.members.sourceOf(binding);
    for (let hop = binding; hop !== source; hop = hop.next!) this.#passThrough(hop.module, reader);
    this.marks.get(reader)!.reads.add(source.module);
    this.#useExport(source, reason ?? { because: "imported", by: reader.id, name: source.name });
  }

  #passThrough(module: Module, reader: Module): void {
    if (this.#effects.inModule(module)) this.#keepModule(module, { because: "evaluated", by: reader.id });
    this.#open(module);
  }

  #useExport(binding: Binding, reason: KeepReason): void {
    const { module, name, next } = binding;
    const { exports, reads } = this.#keepModule(module, reason);
    if (exports.has(name)) return;
    exports.add(name);
    this.#tasks.push(() => {
      const exported = scriptOf(module)?.exports.get(name);
      const namespace = this.#links.namespaceOf(binding);
      if (next) this.#useBinding(module, next, reason.because === "imported" ? undefined : reason);
      else if (namespace) reads.add(namespace);
      else if (exported && "local" in exported) this.#useName(module, exported.local, reason);
      else if (module.format !== "json") this.#useWhole(module, reason);
    });
  }

  #read(reader: Module, binding: Binding, read: Read): void {
    const { module, name } = binding.declaration;
    const namespace = this.#links.namespaceOf(binding);
    if (namespace) this.#readNamespace(reader, namespace, read);
    if (module.format !== "json") return;
    // A method is handed the object that it was read from.
    const path = read.path.slice(0, read.called ? -1 : undefined);
    const marks = this.#keepModule(module, { because: "imported", by: reader.id, name });
    (marks.keys ??= new Keys(reader.id)).add(name === "default" ? path : [name, ...path], reader.id);
  }

  /** The namespace object is made, but holds only the exports that something reads from it. */
  #readNamespace(reader: Module, module: Module, { path: [name, ...path], called }: Read): void {
    const by = reader.id;
    if (name === undefined || !this.#knowsNamesOf(module))
      return this.#useWhole(module, { because: "namespace", by });

    const binding = this.#links.lookUp(module, name);
    const isMethod = called && path.length === 0 && !("failure" in binding);
    if (isMethod && !this.members.receivers.ignoresThis(binding.declaration))
      return this.#useWhole(module, { because: "receiver", by, name });

    const reason = { because: "member", by, name } as const;
    this.#keepModule(module, reason).namespace = true;
    if ("failure" in binding) return;
    this.#useExport(binding, reason);
    this.#read(reader, binding, { path, called });
  }

  #knowsNamesOf(module: Module): boolean {
    return (
      module.format === "json" || (module.format === "esm" && this.#links.runTimeStarsOf(module).length === 0)
    );
  }

  #useWhole(module: Module, reason: KeepReason): void {
    const marks = this.#keepModule(module, reason);
    if (marks.whole) return;
    marks.namespace = marks.whole = true;
    this.#tasks.push(() => {
      for (const name of this.#links.namesOf(module)) {
        const binding = this.#links.lookUp(module, name) as Binding;
        this.#useExport(binding, reason);
        this.#read(module, binding, WHOLE);
      }
      for (const target of this.#links.runTimeStarsOf(module)) {
        marks.reads.add(target);
        this.#useWhole(target, { because: "namespace", by: module.id });
      }
    });
  }

  /** `require` and URLs hand over the whole of their target, and `import()` its namespace. */
  #follow(module: Module, edge: Edge): void {
    const { target, kind, record } = edge;
    const by = module.id;
    if (this.#broken.has(target)) return;
    this.marks.get(module)!.edges.add(edge);
    if (kind === "worker") return void this.#keepModule(target, { because: "entry" });
    if (kind === "url" || kind === "css-import") return this.#useWhole(target, { because: "named", by });
    if (kind !== "dynamic") return this.#useWhole(target, { because: "required", by });

    // A promise calls an export named "then", and hands it the namespace.
    const isThenable = target.format === "esm" && !("failure" in this.#links.lookUp(target, "then"));
    const reads = scriptOf(module)!.shaking?.loads.get(module.records[record]!.range.start);
    if (!reads || isThenable || !this.#knowsNamesOf(target))
      return this.#useWhole(target, { because: "namespace", by });
    for (const read of reads) this.#readNamespace(module, target, read);
    this.#keepModule(target, { because: "evaluated", by }).namespace = true;
  }
}
