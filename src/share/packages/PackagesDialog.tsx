import { Download, Plus, Trash2 } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { Field } from "../../ui/controls/Field.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { useProject } from "../../state/project/store.ts";
import { clearTarballCache } from "../../project/packages/browser-sources.ts";
import { addPackage, cancelInstall, install, removePackage } from "../../state/packages/installer.ts";
import { LOCK_FILE } from "../../project/packages/lock-file-name.ts";
import { type PackageRow, packageRows } from "./package-rows.ts";
import { defaultRegistry, setRegistry, useRegistrySetting } from "../../state/packages/registry-setting.ts";
import { usePackages } from "../../state/packages/store.ts";
import "./packages.css";

export function PackagesDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const { files, packages } = useProject();
  const { status, progress, problem, installed } = usePackages();
  const rows = packageRows(files, packages);
  const isBusy = status === "installing";

  const footer =
    status === "missing" ? (
      <Button variant="primary" icon={Download} onClick={install}>
        Install
      </Button>
    ) : (
      <Button onClick={isBusy ? cancelInstall : onClose}>{isBusy ? "Cancel" : "Done"}</Button>
    );
  return (
    <Dialog title="npm packages" onClose={onClose} footer={footer}>
      <div className="packages">
        <AddForm isBusy={isBusy} />
        {rows.length > 0 ? (
          <DependencyTable rows={rows} isBusy={isBusy} />
        ) : (
          <p className="muted">
            No dependencies yet. React, react-dom and lodash-es come with the site; the rest come from the
            registry.
          </p>
        )}
        <div className="packages-status muted" aria-live="polite">
          {progress && <progress aria-label="Install progress" value={progress.fraction} />}
          {progress?.label}
          {status === "ready" &&
            installed.length > 0 &&
            `${installed.length} ${installed.length === 1 ? "package" : "packages"} installed. ${LOCK_FILE} holds the exact versions, and travels in links.`}
        </div>
        {problem && (
          <p className="packages-problem" role="alert">
            {problem}
          </p>
        )}
        <RegistrySettings />
      </div>
    </Dialog>
  );
}

function AddForm({ isBusy }: { readonly isBusy: boolean }): ReactElement {
  const [text, setText] = useState("");
  return (
    <form
      className="packages-row"
      onSubmit={async (event) => {
        event.preventDefault();
        if (await addPackage(text)) setText("");
      }}
    >
      <Field label="Add a package">
        <input
          data-autofocus
          value={text}
          placeholder="name, or name@^1.2.0"
          spellCheck={false}
          autoCapitalize="off"
          onChange={(event) => setText(event.target.value)}
        />
      </Field>
      <Button type="submit" icon={Plus} disabled={isBusy || text.trim() === ""}>
        Add
      </Button>
    </form>
  );
}

function DependencyTable({
  rows,
  isBusy,
}: {
  readonly rows: readonly PackageRow[];
  readonly isBusy: boolean;
}): ReactElement {
  return (
    <table aria-label="Dependencies">
      <thead>
        <tr>
          <th>Package</th>
          <th>Asked for</th>
          <th>Installed</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, wanted, version }) => (
          <tr key={name}>
            <td>{name}</td>
            <td>{wanted}</td>
            <td>{version ?? <span className="badge badge-warning">not installed</span>}</td>
            <td>
              <IconButton
                icon={Trash2}
                label={`Remove ${name}`}
                disabled={isBusy}
                onClick={() => removePackage(name)}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function RegistrySettings(): ReactElement {
  const typed = useRegistrySetting((setting) => setting.typed);
  const [isCleared, setCleared] = useState(false);
  return (
    <div className="packages-settings">
      <div className="packages-row">
        <Field label="Registry">
          <input
            inputMode="url"
            value={typed}
            placeholder={defaultRegistry ?? "https://…"}
            spellCheck={false}
            autoCapitalize="off"
            onChange={(event) => setRegistry(event.target.value)}
          />
        </Field>
        <Button onClick={() => clearTarballCache().then(() => setCleared(true))}>
          {isCleared ? "Cache cleared" : "Clear cache"}
        </Button>
      </div>
      <small className="muted">
        A setting of this browser: no link can change it. Downloads are checked and cached, and no package's
        scripts are run.
      </small>
    </div>
  );
}
