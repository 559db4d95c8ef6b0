import { FolderDown } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { importDropped } from "./import-files.ts";
import { Empty } from "../ui/controls/Empty.tsx";

function holdsFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/** Takes files that are dropped anywhere. While they hover it covers the page, or the Preview would catch them. */
export function DropZone(): ReactElement | null {
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    function over(event: DragEvent): void {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setHovering(true);
    }
    function drop(event: DragEvent): void {
      setHovering(false);
      if (!holdsFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      void importDropped(event.dataTransfer!);
    }
    addEventListener("dragenter", over, options);
    addEventListener("dragover", over, options);
    addEventListener("drop", drop, options);
    return () => listening.abort();
  }, []);

  if (!hovering) return null;
  return (
    <div
      className="drop-zone"
      onDragLeave={() => setHovering(false)}
      onPointerMove={() => setHovering(false)}
    >
      <Empty icon={FolderDown} title="Drop files, a folder or a zip">
        They stay in this browser.
      </Empty>
    </div>
  );
}
