import type { ReactElement } from "react";
import type { Scene } from "./scene.ts";

export interface LegendEntry {
  readonly of: "node" | "edge";
  readonly state: string;
  readonly label: string;
}

/** Explains the states that are in the scene, with the same styles that draw them. */
export function Legend({
  entries,
  scene,
}: {
  readonly entries: readonly LegendEntry[];
  readonly scene: Scene;
}): ReactElement {
  const present = entries.filter(({ of, state }) =>
    (of === "node" ? scene.nodes : scene.mapped ? [] : scene.edges).some(({ states }) =>
      states.includes(state),
    ),
  );
  return (
    <ul className="graph-legend" aria-label="Legend" tabIndex={0}>
      {scene.mapped && (
        <li>{scene.edges.length > 0 ? "Point to see imports. " : ""}Choose a folder to go in.</li>
      )}
      {present.map(({ of, state, label }) => (
        <li key={`${of} ${state}`}>
          <svg viewBox="0 0 18 12" className={`graph-${of} is-${state}`} aria-hidden>
            {of === "node" ? (
              <rect className="graph-body" x={1} y={1} width={16} height={10} rx={3} />
            ) : (
              <path className="graph-line" d="M0 6H18" />
            )}
          </svg>
          {label}
        </li>
      ))}
    </ul>
  );
}
