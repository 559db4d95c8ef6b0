import { useId, type ComponentProps, type ReactElement } from "react";
import type { PublishedName } from "../../project/bundler-choice.ts";
import { useVersions } from "../../state/bundler/downloads.ts";

interface VersionInputProps extends Omit<ComponentProps<"input">, "onChange"> {
  readonly bundler: PublishedName;
  readonly onChange: (version: string) => void;
}

/** An exact version. Once the registry has been asked for the list, it offers that. */
export function VersionInput({ bundler, onChange, ...rest }: VersionInputProps): ReactElement {
  const versions = useVersions((lists) => lists[bundler]);
  const list = useId();
  return (
    <>
      <input
        required
        pattern="\d+\.\d+\.\d+(-[\w.\-]+)?"
        placeholder="1.2.3"
        title="An exact version, such as 1.2.3"
        size={10}
        spellCheck={false}
        list={list}
        onChange={({ target }) => onChange(target.value.trim().replace(/^v/, ""))}
        {...rest}
      />
      <datalist id={list}>
        {versions?.toReversed().map((version) => (
          <option key={version} value={version} />
        ))}
      </datalist>
    </>
  );
}
