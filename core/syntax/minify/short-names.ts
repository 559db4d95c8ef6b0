import type { Edit } from "../../model/minified.ts";
import type { Binding } from "../bindings.ts";
import { isReservedWord } from "../identifiers.ts";
import type { Variables } from "./variables.ts";

/**
 * The commonest letters of JavaScript first, which gzip codes in the fewest bits. To count them in the file itself
 * would gain a little more, but then a changed hash inside it could rename every variable.
 */
const FIRST = "etnrisoaculhdfpmgvybxwSTEMACR_PIDLONkFUBzjVHGWq$KXYZJQ";
const LATER = `${FIRST}0123456789`;

const names: string[] = [];
let spelled = 0;

/** e, t, n ... ee, te, ne ... */
export function shortName(index: number): string {
  while (names.length <= index) {
    let name = FIRST[spelled % FIRST.length]!;
    for (
      let rest = Math.floor(spelled++ / FIRST.length);
      rest > 0;
      rest = Math.floor((rest - 1) / LATER.length)
    )
      name += LATER[(rest - 1) % LATER.length];
    if (!isReservedWord(name)) names.push(name);
  }
  return names[index]!;
}

/**
 * Each scope starts again from the first name, and passes over only those that it needs from outside. So nearly every
 * function begins `(e,t,n)`, and gzip pays for that once. `unfit` gives more names that a variable must not have.
 */
export function chooseNames(
  variables: Variables,
  edits: Edit[],
  unfit?: ReadonlyMap<Binding, ReadonlySet<string>>,
): Map<Binding, string> {
  const chosen = new Map<Binding, string>();
  for (const scope of variables.scopes) {
    if (scope.bindings.size === 0) continue;
    const needed = new Set<string>();
    for (const binding of scope.captures)
      needed.add(chosen.get(variables.standsFor(binding)) ?? binding.name);

    const passedOver: string[] = [];
    let next = 0;
    const take = (avoided: ReadonlySet<string> | undefined): string => {
      const index = passedOver.findIndex((name) => !avoided?.has(name));
      if (index >= 0) return passedOver.splice(index, 1)[0]!;
      for (;;) {
        const name = shortName(next++);
        if (needed.has(name) || variables.reserved.has(name)) continue;
        if (!avoided?.has(name)) return name;
        passedOver.push(name);
      }
    };

    for (const binding of [...scope.bindings.values()].sort(byDeclaration)) {
      if (
        !variables.mayChange(binding) ||
        variables.gone.has(binding) ||
        variables.standsFor(binding) !== binding
      )
        continue;
      const text = take(unfit?.get(binding));
      chosen.set(binding, text);
      edits.push({ kind: "names", start: binding.start, end: binding.start + binding.name.length, text });
    }
  }
  return chosen;
}

/** Names that follow one another in the text then do so in the alphabet too. */
function byDeclaration(a: Binding, b: Binding): number {
  return a.start - b.start;
}
