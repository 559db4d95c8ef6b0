import type * as t from "@babel/types";
import type { Checkpoint } from "../../model/asset.ts";
import { countUpTo, type Shifts } from "./shifts.ts";

/** Moves each checkpoint of a script to the statement, or the declarator, that follows it in the minified text. */
export class Checkpoints {
  readonly #all: readonly Checkpoint[];
  /** In the outline. */
  readonly #offsets: readonly number[];
  readonly #moved: (Checkpoint | undefined)[] = [];
  /** For each block that is being written, the first checkpoint that it has not come to. */
  readonly #next = new Map<t.Node, number>();

  constructor(all: readonly Checkpoint[], shifts: Shifts) {
    this.#all = all;
    this.#offsets = all.map(({ at }) => shifts.after(at));
  }

  /** One that is inside an earlier statement has been moved by that statement's own block. */
  readonly reached = (block: t.Node, next: t.Node | undefined, at: number): void => {
    // These have been moved to the top.
    if (next?.type === "FunctionDeclaration") return;
    const [first, last] = block.type === "Program" ? [-1, Infinity] : [block.start!, block.end! - 1];
    let index = this.#next.get(block) ?? countUpTo(first, this.#offsets);
    for (; this.#offsets[index]! <= (next?.start ?? last); index++) {
      const inDeclaration = next?.type === "VariableDeclarator" && { inDeclaration: true as const };
      this.#moved[index] ??= { at, events: this.#all[index]!.events, ...inDeclaration };
    }
    this.#next.set(block, index);
  };

  get moved(): Checkpoint[] {
    return this.#moved.flatMap((checkpoint) => checkpoint ?? []);
  }
}
