import { Download } from "lucide-react";
import type { ReactElement } from "react";
import { formatSize } from "../../project/limits.ts";
import type { Progress } from "../../project/packages/install.ts";
import { Button } from "./Button.tsx";
import "./download-control.css";

export interface DownloadControlProps {
  readonly what: string;
  /** About how many bytes, where that is known. */
  readonly size?: number;
  /** Present while it is under way. */
  readonly progress?: Progress;
  readonly problem?: string;
  readonly onDownload: () => void;
  readonly onCancel: () => void;
}

/** One button throughout, so that it keeps the focus. */
export function DownloadControl({
  what,
  size,
  progress,
  problem,
  onDownload,
  onCancel,
}: DownloadControlProps): ReactElement {
  return (
    <span className="download-control">
      <Button
        variant={progress ? "plain" : "primary"}
        icon={progress ? undefined : Download}
        onClick={progress ? onCancel : onDownload}
      >
        {progress ? "Cancel" : `Download ${what}${size ? ` (about ${formatSize(size)})` : ""}`}
      </Button>
      {progress && <progress aria-label="Download progress" value={progress.fraction} />}
      {progress && <small className="truncate muted">{progress.label}</small>}
      {problem && <span role="alert">{problem}</span>}
    </span>
  );
}
