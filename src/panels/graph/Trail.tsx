import { ChevronRight, CornerLeftUp } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { Jump } from "../Jump.tsx";

export interface TrailProps {
  /** What the whole picture is called. */
  readonly top: string;
  /** The folders that the person has gone into. */
  readonly nests: readonly { readonly key: string; readonly title: string }[];
  /** The whole picture's key is "". */
  readonly onOpen: (key: string) => void;
}

/** The way back out of a folder. */
export function Trail({ top, nests, onOpen }: TrailProps): ReactElement {
  return (
    <nav className="graph-trail" aria-label="Folders">
      <IconButton
        icon={CornerLeftUp}
        label="Go out of this folder"
        shortcut="Backspace"
        onClick={() => onOpen(nests.at(-2)?.key ?? "")}
      />
      {[{ key: "", title: top }, ...nests.slice(0, -1)].map(({ key, title }) => (
        <Fragment key={key}>
          <Jump className="jump-text truncate" onClick={() => onOpen(key)}>
            {title}
          </Jump>
          <ChevronRight aria-hidden />
        </Fragment>
      ))}
      <strong className="truncate" aria-current="location">
        {nests.at(-1)?.title}
      </strong>
    </nav>
  );
}
