// A React project in TSX, as large as a small product's. No package on npm ships one, so it is generated.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tooling/build-library.ts";
import type { Input } from "./inputs.ts";

const COMPONENTS = 200;

export function reactApp(): Input {
  const files: Record<string, string> = {
    "tsconfig.json": JSON.stringify({
      compilerOptions: { target: "es2022", jsx: "react-jsx", strict: true },
    }),
    "src/model.ts": `export interface Item {
  readonly id: number;
  readonly title: string;
  readonly tags?: readonly string[];
}

export type Action = { type: "add"; item: Item } | { type: "remove"; id: number };

export function reducer(items: readonly Item[], action: Action): readonly Item[] {
  return action.type === "add" ? [...items, action.item] : items.filter(({ id }) => id !== action.id);
}
`,
    "src/main.tsx": `import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { Panel0 } from "./panels/Panel0";

const root = document.createElement("div");
flushSync(() => createRoot(root).render(<Panel0 title="All" depth={0} />));
(globalThis as { result?: string }).result = String(root.querySelectorAll("li").length);
`,
  };
  for (let index = 0; index < COMPONENTS; index++) files[`src/panels/Panel${index}.tsx`] = component(index);
  for (const name of ["react", "react-dom", "scheduler"]) {
    const folder = join(ROOT, "node_modules", name);
    for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }))
      if (/\.js(?:on)?$/.test(path))
        files[`node_modules/${name}/${path.replaceAll("\\", "/")}`] = readFileSync(
          join(folder, path),
          "utf8",
        );
  }
  return {
    name: "React in TSX",
    files,
    options: { mode: "development", entry: "./src/main.tsx" },
    edited: `src/panels/Panel${COMPONENTS - 1}.tsx`,
    expected: String(2 * COMPONENTS),
  };
}

/** Each lists two items, and holds up to four other components. */
function component(index: number): string {
  const children = [1, 2, 3, 4].map((nth) => index * 4 + nth).filter((child) => child < COMPONENTS);
  return `import { useCallback, useMemo, useReducer, useState, type ChangeEvent, type ReactNode } from "react";
import { reducer, type Item } from "../model";
${children.map((child) => `import { Panel${child} } from "./Panel${child}";\n`).join("")}
interface Props {
  readonly title: string;
  readonly depth: number;
  readonly footer?: ReactNode;
  onChoose?(item: Item): void;
}

const FIRST: readonly Item[] = [
  { id: ${2 * index}, title: "Draft ${index}", tags: ["new"] },
  { id: ${2 * index + 1}, title: "Report ${index}" },
];

/** A list that can be filtered, and the panels below it. */
export function Panel${index}({ title, depth, footer, onChoose }: Props): ReactNode {
  const [items, dispatch] = useReducer(reducer, FIRST);
  const [query, setQuery] = useState<string>("");
  const shown = useMemo(() => items.filter((item: Item) => item.title.includes(query)), [items, query]);
  const search = useCallback((event: ChangeEvent<HTMLInputElement>) => setQuery(event.target.value), []);

  return (
    <section className={\`panel depth-\${depth}\`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        <input type="search" value={query} onChange={search} placeholder="Filter" />
      </header>
      {shown.length === 0 ? (
        <p className="empty">Nothing matches &ldquo;{query}&rdquo;.</p>
      ) : (
        <ul>
          {shown.map((item) => (
            <li key={item.id} onClick={() => onChoose?.(item)}>
              {item.title} {item.tags?.map((tag) => <em key={tag}>{tag}</em>)}
              <button onClick={() => dispatch({ type: "remove", id: item.id } as const)}>Remove</button>
            </li>
          ))}
        </ul>
      )}
${children.map((child) => `      <Panel${child} title="Panel ${child}" depth={depth + 1} onChoose={onChoose} />\n`).join("")}      {footer && <footer>{footer}</footer>}
    </section>
  );
}
`;
}
