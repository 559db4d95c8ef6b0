export interface Verdict {
  what: string;
  target: string;
  measured: string;
  /** Null when it was not measured in this run. */
  met: boolean | null;
}

export function printTable(title: string, head: string[], rows: string[][]) {
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

export function printVerdicts(title: string, verdicts: Verdict[]) {
  const word = (met: boolean | null) => (met === null ? "not measured" : met ? "met" : "**missed**");
  const rows = verdicts.map(({ what, target, measured, met }) => [what, target, measured, word(met)]);
  printTable(title, ["What", "Target", "Measured", "Verdict"], rows);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export const ms = (value: number) =>
  `${value < 100 ? value.toFixed(1) : Math.round(value).toLocaleString("en-US")} ms`;
export const kb = (bytes: number) => `${(bytes / 1024).toFixed(1)} KB`;
export const mb = (bytes: number) => `${(bytes / 1024 ** 2).toFixed(1)} MB`;
export const times = (ratio: number) => `${ratio.toFixed(2)}×`;
