import { type ReactElement, useState } from "react";
import { toolchains } from "../../bundlers/toolchain/browser-toolchains.ts";
import { BUNDLER_TITLES, type PublishedChoice } from "../../project/bundler-choice.ts";
import { lookUpVersions, useVersions } from "../../state/bundler/downloads.ts";
import { announceFailure } from "../../state/project/notices.ts";
import { setBundler } from "../../state/project/store.ts";

const MORE = "more";

/** The registry is asked for its list only when the box is opened. */
export function VersionBox({
  bundler: { name, version },
}: {
  readonly bundler: PublishedChoice;
}): ReactElement {
  const listed = useVersions((versions) => versions[name]);
  const [isAsking, setAsking] = useState(false);
  const shipped = toolchains.shipped(name);
  const others = (listed ?? []).filter((other) => other !== shipped).toReversed();
  if (version !== undefined && version !== shipped && !others.includes(version)) others.unshift(version);

  function ask(): void {
    if (listed || isAsking) return;
    setAsking(true);
    lookUpVersions(name)
      .catch((error: unknown) =>
        announceFailure(`The versions of ${BUNDLER_TITLES[name]} could not be listed.`, error),
      )
      .finally(() => setAsking(false));
  }

  return (
    <select
      aria-label="Version"
      className="bundler-version"
      value={version ?? shipped ?? ""}
      onPointerDown={ask}
      onKeyDown={({ key }) => /^(?: |Enter|Arrow(?:Up|Down))$/.test(key) && ask()}
      onChange={({ target: { value } }) => (value === MORE ? ask() : setBundler({ name, version: value }))}
    >
      {version === undefined && shipped === undefined && <option value="">newest</option>}
      {shipped && (
        <optgroup label="With the site">
          <option>{shipped}</option>
        </optgroup>
      )}
      <optgroup label="From the registry">
        {others.map((other) => (
          <option key={other}>{other}</option>
        ))}
        {!listed && <option value={MORE}>{isAsking ? "Looking…" : "More…"}</option>}
      </optgroup>
    </select>
  );
}
