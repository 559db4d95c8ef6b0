// The timeline's sentences are plain strings, with names and code between backticks.

/** What a step did, and why. */
export interface Words {
  readonly what: string;
  readonly why: string;
}

/** A module as people name it: "src/a.js" for "./src/a.js". */
export function shortName(id: string): string {
  return (id.startsWith("./") ? id.slice(2) : id).replaceAll("!./", "!");
}

/** For a narrow list, which cuts the end off: the file goes before its loaders. */
export function rowName(id: string): string {
  const parts = shortName(id).split("!");
  return parts.length > 1 ? `${parts.at(-1)} via ${parts.slice(0, -1).join(", ")}` : parts[0]!;
}

const LONGEST_QUOTE = 64;

/** Marks text as code, on one line. A backtick of the author's becomes a look-alike, so that it cannot end the mark. */
export function code(text: string, longest: number = LONGEST_QUOTE): string {
  const line = text
    .slice(0, longest * 8)
    .trim()
    .replaceAll(/\s+/g, " ")
    .replaceAll("`", "ˋ");
  return `\`${line.length > longest ? `${line.slice(0, longest - 1)}…` : line}\``;
}

export function named(id: string): string {
  return code(shortName(id), 200);
}

export function count(amount: number, noun: string, plural: string = `${noun}s`): string {
  return `${amount < 1000 ? amount : amount.toLocaleString("en")} ${amount === 1 ? noun : plural}`;
}

/** "a", "a and b", "a, b and c", "a, b, c and 4 more". */
export function list(items: readonly string[], most: number = 3): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "");
}

export function codeList(items: readonly string[]): string {
  return list(items.map((item) => code(item)));
}

export function bytes(size: number): string {
  return count(size, "byte");
}
