// `ns.f()` hands f the whole namespace as `this`, so the other exports can go only if f ignores it. That is plain
// to see when f is written out. But libraries make their functions with other functions:
//
//   const once = (inner) => function () { … return inner.apply(this, arguments); };
//   export const f = once(function () { … });
//
// So calls are followed, with each parameter standing for its argument, to the functions that they can give.

import { scriptOf, type Module } from "../../model/module.ts";
import type { FunctionValue, Named, Value } from "../../model/shaking-facts.ts";
import type { Declaration, Links } from "../link/links.ts";

/** A call that is being followed. Its arguments were written in `caller`, and its function in `outer`. */
interface Call {
  readonly callee: FunctionValue;
  readonly arguments: readonly Value[];
  readonly caller: Context;
  readonly outer: Call | undefined;
}

interface Context {
  readonly module: Module;
  readonly call: Call | undefined;
}

type Test = (candidate: FunctionValue, context: Context) => boolean;

/** Recursion could be followed for ever. Past this many steps, the answer is "it may use `this`". */
const MOST_STEPS = 400;

export class Receivers {
  readonly #links: Links;
  readonly #answers = new Map<string, boolean>();
  #stepsLeft = 0;

  constructor(links: Links) {
    this.#links = links;
  }

  ignoresThis(declaration: Declaration): boolean {
    let answer = this.#answers.get(declaration.identity);
    if (answer === undefined) {
      this.#stepsLeft = MOST_STEPS;
      answer = this.#everyIn(variableOf(declaration), this.#ignoresThis);
      this.#answers.set(declaration.identity, answer);
    }
    return answer;
  }

  readonly #ignoresThis: Test = ({ usesThis, passesThisTo, ...candidate }, context) =>
    !usesThis &&
    passesThisTo.every((other) => this.#every(other, around(candidate, context), this.#ignoresThis));

  /** Whether `value` can give only functions that pass the test. */
  #every(value: Value | undefined, context: Context, test: Test): boolean {
    if (!value || this.#stepsLeft-- <= 0) return false;
    switch (value.kind) {
      case "function":
        return test(value, context);
      case "name":
        return this.#everyIn(findVariable(context.module, value, this.#links), test);
      case "either":
        return value.options.every((option) => this.#every(option, context, test));
      case "parameter": {
        let { call } = context;
        while (call && call.callee !== value.of) call = call.outer;
        return call !== undefined && this.#every(call.arguments[value.index], call.caller, test);
      }
      case "call":
        return this.#every(value.callee, context, (callee, home) => {
          const call = {
            callee,
            arguments: value.arguments,
            caller: context,
            outer: around(callee, home).call,
          };
          const results = callee.returnsByCount.get(value.arguments.length) ?? callee.returns;
          return results.every((result) => this.#every(result, { module: home.module, call }, test));
        });
    }
  }

  #everyIn(variable: Variable | undefined, test: Test): boolean {
    if (!variable) return false;
    const { module, local } = variable;
    return this.#every(scriptOf(module)!.shaking!.values.get(local), { module, call: undefined }, test);
  }
}

/** A function sees the parameters of only those that it is written inside. */
function around({ start, end }: Pick<FunctionValue, "start" | "end">, { module, call }: Context): Context {
  while (call && !(call.callee.start < start && end <= call.callee.end)) call = call.outer;
  return { module, call };
}

interface Variable {
  readonly module: Module;
  readonly local: string;
}

/** The top-level variable, of whatever module, that `name` or `namespace.name` means in `module`. */
export function findVariable(module: Module, { name, path }: Named, links: Links): Variable | undefined {
  const record = scriptOf(module)!.imports.get(name);
  if (record === undefined) return path.length === 0 ? { module, local: name } : undefined;

  let lookup = links.lookUpRecord(module, record);
  let namespace = links.namespaceOfRecord(module, record);
  for (const member of path) {
    if (!namespace) return undefined;
    lookup = links.lookUp(namespace, member);
    namespace = links.namespaceOf(lookup);
  }
  return lookup && "declaration" in lookup ? variableOf(lookup.declaration) : undefined;
}

function variableOf({ kind, module, name }: Declaration): Variable | undefined {
  const exported = kind === "binding" ? scriptOf(module)!.exports.get(name) : undefined;
  return exported && "local" in exported ? { module, local: exported.local } : undefined;
}
