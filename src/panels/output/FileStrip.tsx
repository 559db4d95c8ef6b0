import { Check, FileClock, Hammer } from "lucide-react";
import type { ReactElement } from "react";
import { Jump } from "../Jump.tsx";
import { Picker } from "../picker/Picker.tsx";
import type { OutputFile } from "./output-files.ts";

const MOST_SIDE_BY_SIDE = 8;
const ICONS = { assembling: Hammer, rendered: FileClock, written: Check } as const;
const STATUS_WORDS = { assembling: "being assembled", rendered: "in memory", written: "written" } as const;

/** Only the strip scrolls: `scrollIntoView` would also move a page that embeds this one. */
function keepInSight(chip: HTMLElement | null): void {
  const strip = chip?.parentElement;
  if (strip) strip.scrollLeft = chip.offsetLeft - (strip.clientWidth - chip.offsetWidth) / 2;
}

interface FileStripProps {
  readonly files: readonly OutputFile[];
  readonly shown: OutputFile;
  readonly current: OutputFile | undefined;
  readonly onChoose: (file: OutputFile) => void;
}

/** The output folder as it is at this step, and what is on its way there. */
export function FileStrip({ files, shown, current, onChoose }: FileStripProps): ReactElement {
  const written = files.filter(({ status }) => status === "written").length;
  return (
    <div className="toolbar output-files" role="group" aria-label="Emitted files">
      {files.length > MOST_SIDE_BY_SIDE ? (
        <>
          <Picker
            label="Emitted file"
            shown={shown.name}
            choices={() =>
              files.map(({ name, status }, index) => ({
                value: String(index),
                label: name,
                note: STATUS_WORDS[status],
              }))
            }
            onChoose={(index) => onChoose(files[Number(index)]!)}
          />
          <span className="muted">
            {written} of {files.length} written
          </span>
        </>
      ) : (
        files.map((file) => {
          const Icon = ICONS[file.status];
          return (
            <Jump
              key={`${file.selection.kind} ${file.name}`}
              className={`output-file is-${file.status} ${file === current ? "is-current" : ""}`}
              ref={file === shown ? keepInSight : undefined}
              aria-current={file === shown}
              aria-label={`${file.name}, ${STATUS_WORDS[file.status]}`}
              onClick={() => onChoose(file)}
            >
              <Icon aria-hidden />
              <code className="truncate">{file.name}</code>
              {file.status !== "written" && <small>{STATUS_WORDS[file.status]}</small>}
            </Jump>
          );
        })
      )}
    </div>
  );
}
