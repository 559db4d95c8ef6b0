import type { ModuleGraph } from "../../model/module-graph.ts";
import { followsNodeRules, scriptOf, type Module } from "../../model/module.ts";
import { findStarExports, hasStaticExports, type StarExports } from "./star-exports.ts";

/** Where a name is really declared. */
export interface Declaration {
  /** "namespace" is an `export * as`. "run-time" is a name of CommonJS, which may or may not turn out to exist. */
  readonly kind: "binding" | "namespace" | "run-time";
  readonly module: Module;
  readonly name: string;
  /** Two ways to a name agree when this is equal. */
  readonly identity: string;
}

/** An export of one module, and the re-exports that lead from it to its declaration. */
export interface Binding {
  readonly module: Module;
  readonly name: string;
  /** Null in the declaring module. */
  readonly next: Binding | null;
  readonly distance: number;
  readonly declaration: Declaration;
}

export interface Unresolved {
  readonly failure: "missing" | "ambiguous";
  readonly declarations: readonly Declaration[];
}

export type Lookup = Binding | Unresolved;

interface Question {
  readonly module: Module;
  readonly name: string;
  readonly asker: Question | null;
  readonly distance: number;
}

const MISSING: Unresolved = { failure: "missing", declarations: [] };

/** Follows exported names to their declarations: the specification's ResolveExport, without recursion. */
export class Links {
  readonly #graph: ModuleGraph;
  #stars: ReadonlyMap<Module, StarExports> | undefined;
  readonly #answers = new Map<Module, Map<string, Lookup>>();

  constructor(graph: ModuleGraph) {
    this.#graph = graph;
  }

  /** What an import record names. Undefined for a namespace, a bare import, or a request that led nowhere. */
  lookUpRecord(module: Module, index: number): Lookup | undefined {
    const { imported, whole } = module.records[index]!;
    const target = imported === null || whole ? undefined : this.#graph.targetOf(module, index);
    if (!target) return undefined;
    return isHiddenJsonKey(module, target, imported!) ? MISSING : this.lookUp(target, imported!);
  }

  lookUp(module: Module, name: string): Lookup {
    return this.#known(module, name) ?? this.#passedOn(module, name) ?? this.#search(module, name);
  }

  /** The module whose namespace a lookup has found, if it has found one. */
  namespaceOf(lookup: Lookup): Module | undefined {
    if ("failure" in lookup || lookup.declaration.kind !== "namespace") return undefined;
    const { module, name } = lookup.declaration;
    return this.#graph.targetOf(module, (scriptOf(module)!.exports.get(name) as { record: number }).record);
  }

  /** The same for an import record, whether it says `import * as` or names an `export * as`. */
  namespaceOfRecord(module: Module, index: number): Module | undefined {
    const lookup = this.lookUpRecord(module, index);
    return lookup ? this.namespaceOf(lookup) : this.#graph.targetOf(module, index);
  }

  /** The names in a module's namespace, less those known only at run time. An ambiguous name is not among them. */
  namesOf(module: Module): string[] {
    const own = scriptOf(module)?.exports ?? new Map<string, object>();
    const starred = [...(this.#starsOf(module)?.names.keys() ?? [])].filter((name) => !own.has(name));
    const isThere = (name: string): boolean =>
      "local" in (own.get(name) ?? {}) || !("failure" in this.lookUp(module, name));
    return [...own.keys(), ...starred].filter(isThere);
  }

  runTimeStarsOf(module: Module): readonly Module[] {
    return this.#starsOf(module)?.runTime ?? [];
  }

  #starsOf(module: Module): StarExports | undefined {
    if (!scriptOf(module)?.stars.length) return undefined;
    return (this.#stars ??= findStarExports(this.#graph)).get(module);
  }

  /** Most re-exports have one way to go, and it is short. */
  #passedOn(module: Module, name: string, stepsLeft: number = 4): Lookup | undefined {
    const forwards = this.#forwardsOf(module, name);
    if (forwards.length !== 1 || stepsLeft === 0) return undefined;
    const [target, targetName] = forwards[0]!;
    const next = this.#known(target, targetName) ?? this.#passedOn(target, targetName, stepsLeft - 1);
    return next && this.#remember(module, name, "failure" in next ? next : through(module, name, next));
  }

  /**
   * Breadth first, along every way that the name could come. One declaration is the answer, however many ways
   * lead to it; two are ambiguous. The shortest way is kept, so that a cycle of stars never forwards in a circle.
   */
  #search(module: Module, name: string): Lookup {
    const questions: Question[] = [{ module, name, asker: null, distance: 0 }];
    const asked = new Set([`${module.id}\n${name}`]);
    const declarations = new Map<string, Declaration>();
    let best: [Question, Binding] | undefined;

    for (const question of questions) {
      const known = this.#known(question.module, question.name);
      if (!known) {
        for (const [target, targetName] of this.#forwardsOf(question.module, question.name)) {
          const before = asked.size;
          if (asked.add(`${target.id}\n${targetName}`).size === before) continue;
          questions.push({
            module: target,
            name: targetName,
            asker: question,
            distance: question.distance + 1,
          });
        }
      } else if ("failure" in known) {
        for (const declaration of known.declarations) declarations.set(declaration.identity, declaration);
      } else {
        declarations.set(known.declaration.identity, known.declaration);
        if (!best || question.distance + known.distance < best[0].distance + best[1].distance)
          best = [question, known];
      }
    }

    if (declarations.size > 1) {
      return this.#remember(module, name, { failure: "ambiguous", declarations: [...declarations.values()] });
    }
    if (!best) return this.#remember(module, name, MISSING);

    let [{ asker }, binding] = best;
    for (; asker; asker = asker.asker) {
      binding = through(asker.module, asker.name, binding);
      this.#remember(asker.module, asker.name, binding);
    }
    return binding;
  }

  /** An earlier answer, or one that needs no search because the module declares the name itself. */
  #known(module: Module, name: string): Lookup | undefined {
    const answer = this.#answers.get(module)?.get(name);
    if (answer) return answer;
    const declaration = this.#declarationIn(module, name);
    return (
      declaration && this.#remember(module, name, { module, name, next: null, distance: 0, declaration })
    );
  }

  #declarationIn(module: Module, name: string): Declaration | undefined {
    const exported = scriptOf(module)?.exports.get(name);
    if (exported && "local" in exported)
      return { kind: "binding", module, name, identity: `${module.id}\n${exported.local}` };

    const runTime: Declaration = { kind: "run-time", module, name, identity: `${module.id}\n${name}` };
    if (!hasStaticExports(module)) return runTime;
    if (!exported) {
      const stars = this.#starsOf(module);
      return stars?.runTime.length && name !== "default" && !stars.names.has(name) ? runTime : undefined;
    }
    const target = this.#graph.targetOf(module, exported.record);
    // A request that led nowhere has its own diagnostic, and should not cause a second.
    if (!target) return runTime;
    return module.records[exported.record]!.whole
      ? { kind: "namespace", module, name, identity: target.id }
      : undefined;
  }

  /** A name of the module's own hides those of its stars. */
  #forwardsOf(module: Module, name: string): [Module, string][] {
    const exported = scriptOf(module)?.exports.get(name);
    if (!exported || "local" in exported)
      return (
        this.#starsOf(module)
          ?.names.get(name)
          ?.map((target) => [target, name]) ?? []
      );
    return [[this.#graph.targetOf(module, exported.record)!, module.records[exported.record]!.imported!]];
  }

  #remember(module: Module, name: string, answer: Lookup): Lookup {
    let answers = this.#answers.get(module);
    if (!answers) this.#answers.set(module, (answers = new Map()));
    answers.set(name, answer);
    return answer;
  }
}

function through(module: Module, name: string, next: Binding): Binding {
  return { module, name, next, distance: next.distance + 1, declaration: next.declaration };
}

/** Natively JSON has a default export and no other. webpack offers its keys too. */
function isHiddenJsonKey(importer: Module, target: Module, name: string): boolean {
  return target.format === "json" && name !== "default" && followsNodeRules(importer);
}
