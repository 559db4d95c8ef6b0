import { type ReactElement, Suspense } from "react";
import { BUNDLER_TITLES, type BundlerName, isPublished } from "../../project/bundler-choice.ts";
import { settleOpenVersion } from "../../state/bundler/stand-in.ts";
import { setBundler, useProject } from "../../state/project/store.ts";
import { lazyComponent } from "../../ui/lazy-component.ts";
import "./bundler-box.css";

const VersionBox = lazyComponent(() => import("./VersionBox.tsx"), "VersionBox");

function choose(name: BundlerName): void {
  setBundler({ name });
  void settleOpenVersion();
}

export function BundlerBox(): ReactElement {
  const bundler = useProject((project) => project.bundler);
  return (
    <div className="bundler-box">
      <select
        aria-label="Bundler"
        title="The bundler that builds this project"
        value={bundler?.name ?? "glasspack"}
        onChange={(event) => choose(event.target.value as BundlerName)}
      >
        {Object.entries(BUNDLER_TITLES).map(([name, title]) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </select>
      <Suspense>{isPublished(bundler) && <VersionBox key={bundler.name} bundler={bundler} />}</Suspense>
    </div>
  );
}
