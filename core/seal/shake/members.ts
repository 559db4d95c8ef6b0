import { scriptOf, type Module } from "../../model/module.ts";
import type { MemberSite } from "../../model/shaking-facts.ts";
import type { Binding, Links } from "../link/links.ts";
import type { Effects } from "./effects.ts";
import { Receivers } from "./receivers.ts";

/** The export that `ns.a.b` can read directly, without the namespaces on the way. */
export interface Member {
  readonly binding: Binding;
  /** Where the text that it replaces ends, and how many of the site's members that covers. */
  readonly end: number;
  readonly depth: number;
  /** The bindings that are gone round. */
  readonly via: readonly Binding[];
}

/** Finds the shortest way to an export. */
export class Members {
  readonly receivers: Receivers;
  readonly #links: Links;
  readonly #effects: Effects;

  constructor(links: Links, effects: Effects) {
    this.receivers = new Receivers(links);
    this.#links = links;
    this.#effects = effects;
  }

  /** A re-export is gone round, unless it is in a cycle, where order is too delicate, or wraps CommonJS. */
  sourceOf(binding: Binding): Binding {
    while (binding.next?.module.format === "esm" && !this.#effects.cycleOf(binding.module))
      binding = binding.next;
    return binding;
  }

  memberOf(module: Module, { local, members, called }: MemberSite): Member | undefined {
    const record = scriptOf(module)!.imports.get(local)!;
    let last = this.#links.lookUpRecord(module, record) as Binding | undefined;
    let namespace = this.#links.namespaceOfRecord(module, record);
    let found: Member | undefined;

    for (const [index, { name, end }] of members.entries()) {
      if (!namespace || (last && !this.#canGoRound(last))) break;
      const binding = this.#links.lookUp(namespace, name);
      if ("failure" in binding || binding.declaration.kind === "run-time") break;
      if (called && index === members.length - 1 && !this.receivers.ignoresThis(binding.declaration)) break;
      found = { binding, end, depth: index + 1, via: [...(found?.via ?? []), ...(last ? [last] : [])] };
      last = binding;
      namespace = this.#links.namespaceOf(binding);
    }
    return found;
  }

  #canGoRound(binding: Binding): boolean {
    return !this.sourceOf(binding).next && !this.#effects.cycleOf(binding.declaration.module);
  }
}
