import { baseName } from "../../../core/files/paths.ts";

export interface Choice {
  readonly value: string;
  readonly label: string;
  readonly note?: string;
}

/** The choices whose label holds every word of `query`, with the best matches of a file's own name first. */
export function search(choices: readonly Choice[], query: string): readonly Choice[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const last = words.at(-1);
  if (last === undefined) return choices;
  const ranked: Choice[][] = [[], [], []];
  for (const choice of choices) {
    const label = choice.label.toLowerCase();
    if (!words.every((word) => label.includes(word))) continue;
    const name = baseName(label);
    ranked[name === last || name.startsWith(`${last}.`) ? 0 : name.startsWith(last) ? 1 : 2]!.push(choice);
  }
  return ranked.flat();
}
