import "./share.css";
import { Download } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { version } from "../../../package.json";
import { Button } from "../../ui/controls/Button.tsx";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { useRun } from "../../state/run.ts";
import { listedPaths } from "../../state/authoring.ts";
import { useBuild } from "../../state/build.ts";
import { useStandIn } from "../../state/bundler/stand-in.ts";
import { downloadSources } from "../../state/project/download-zips.ts";
import { warningAboutLink } from "../../project/limits.ts";
import { useProject } from "../../state/project/store.ts";
import { CopyBox } from "./CopyBox.tsx";
import { embedSnippet, markdownReport } from "./share-text.ts";
import type { Shared } from "./share.ts";

export interface ShareDialogProps {
  readonly shared: Shared;
  readonly onClose: () => void;
}

export function ShareDialog({ shared, onClose }: ShareDialogProps): ReactElement {
  const { link } = shared;
  const { name, files, options, bundler } = useProject();
  const standIn = useStandIn(({ missing, shown }) => (missing ? shown : undefined));
  const lines = useRun((run) => run.lines);
  const build = useBuild((state) => state.build);
  const report = useMemo(() => {
    const consoleLines = lines.map(({ level, text }) => (level === "log" ? text : `[${level}] ${text}`));
    const diagnostics = build?.diagnostics ?? [];
    return markdownReport({
      link,
      files: new Map(listedPaths(files).map((path) => [path, files.get(path)!])),
      options,
      bundler,
      standIn,
      version,
      browser: navigator.userAgent,
      consoleLines,
      diagnostics,
    });
  }, [link, files, options, bundler, standIn, lines, build]);
  const warning = warningAboutLink(link?.length ?? 0);
  const zip = (
    <Button icon={Download} onClick={() => void downloadSources()}>
      Download zip
    </Button>
  );

  return (
    <Dialog title="Send this project" light onClose={onClose}>
      {shared.link === null ? (
        <div className="share-note share-refused">
          <span role="alert">{shared.problem}</span>
          {zip}
        </div>
      ) : (
        <CopyBox
          label="Link"
          text={shared.link}
          rows={1}
          hint="Holds the files, options, bundler, panel and step."
          copying={shared.copied}
        />
      )}
      {warning && (
        <div className="share-note">
          <span>{warning}</span>
          {zip}
        </div>
      )}
      <CopyBox
        label="Markdown report"
        text={report}
        rows={4}
        hint="For an issue, with the console and diagnostics."
      />
      {link !== null && (
        <CopyBox
          label="Embed snippet"
          text={embedSnippet(link, name)}
          rows={1}
          hint="For a blog post or a slide."
        />
      )}
      <small className="muted">Nothing is uploaded: the project is in the link itself.</small>
    </Dialog>
  );
}
