import { ExternalLink, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { isMissing } from "../../bundlers/toolchain/toolchain-problems.ts";
import { type BundlerName, isPublished, titleOf } from "../../project/bundler-choice.ts";
import { rebuild } from "../../state/build.ts";
import { cancelDownload, downloadBundler, useDownloads } from "../../state/bundler/downloads.ts";
import { useStandIn } from "../../state/bundler/stand-in.ts";
import { openFullPage } from "../../state/embed.ts";
import { useProject } from "../../state/project/store.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { DownloadControl } from "../../ui/controls/DownloadControl.tsx";
import "./download-bar.css";

function prefer(preferred: BundlerName): void {
  useStandIn.setState({ preferred });
  rebuild();
}

/** It cannot be dismissed: while it shows, all else on the page is the work of another bundler than the box names. */
export function DownloadBar(): ReactElement | null {
  const bundler = useProject((project) => project.bundler);
  const { missing, atHand, shown } = useStandIn();
  const downloads = useDownloads();
  if (!missing || !isPublished(bundler)) return null;
  // A download may have begun before the version was known.
  const { name } = bundler;
  const asked = downloads[titleOf({ name })]?.progress ? { name } : bundler;
  return (
    <section className="download-bar" aria-label="Download">
      <TriangleAlert aria-hidden />
      <span aria-live="polite">{missing.message}</span>
      <label>
        Shown meanwhile by{" "}
        <select value={shown.name} onChange={(event) => prefer(event.target.value as BundlerName)}>
          {atHand.map((other) => (
            <option key={other.name} value={other.name}>
              {titleOf(other)}
            </option>
          ))}
        </select>
      </label>
      {isMissing(missing) && (
        <DownloadControl
          {...downloads[titleOf(asked)]}
          what={missing.what}
          size={missing.size}
          onDownload={() => void downloadBundler(bundler)}
          onCancel={() => cancelDownload(asked)}
        />
      )}
      {missing.code === "ISOLATION_EMBEDDED" && (
        <Button variant="primary" icon={ExternalLink} onClick={openFullPage}>
          Open it in the full page
        </Button>
      )}
    </section>
  );
}
