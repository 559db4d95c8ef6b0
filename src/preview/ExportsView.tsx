import type { ReactElement } from "react";
import type { ConsoleSource } from "../sandbox/console-source.ts";
import { useRun } from "../state/run.ts";
import { ValueView } from "../ui/console/ValueView.tsx";

/** What a library exports, as it is now. It is no part of what the program printed. */
export function ExportsView({ source }: { readonly source: ConsoleSource | null }): ReactElement[] {
  const entries = useRun((run) => run.exports);
  return entries.map(({ name, properties }) => (
    <details key={name} className="run-printed run-exports" open>
      <summary>Exports of {name}</summary>
      <div className="console" role="group" aria-label={`Exports of ${name}`} tabIndex={0}>
        {properties.map((property) => (
          <div key={property.name} className="console-line">
            <div>
              <ValueView key={property.value.handle} value={property.value} source={source} of={property} />
            </div>
          </div>
        ))}
      </div>
    </details>
  ));
}
