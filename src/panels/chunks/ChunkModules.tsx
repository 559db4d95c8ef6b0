import { X } from "lucide-react";
import type { ReactElement } from "react";
import type { ChunkState } from "../../../core/trace/state.ts";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { select } from "../../state/view.ts";
import { formatSize } from "../../project/limits.ts";
import { watchedIn } from "../../project/watched.ts";
import { count, shortName } from "../../state/timeline/phrases.ts";
import type { Attention } from "../attention.ts";
import { classesOf } from "../graph/scene.ts";
import { Jump } from "../Jump.tsx";
import { firstModule, marksOf } from "../subject.ts";
import { VirtualList } from "../VirtualList.tsx";

interface ChunkModulesProps {
  readonly chunk: ChunkState;
  readonly attention: Attention;
  readonly onClose: () => void;
}

/** All of a chunk's modules, the largest first. */
export function ChunkModules({ chunk, attention, onClose }: ChunkModulesProps): ReactElement {
  const modules = Array.from(chunk.modules, (id) => attention.state.modules.get(id)!).sort(
    (a, b) => b.size - a.size,
  );
  const total = modules.reduce((sum, { size }) => sum + size, 0);
  const focus = firstModule(attention.subjects, chunk.modules);
  return (
    <div className="panel-drawer chunks-drawer">
      <div className="toolbar">
        <code className="truncate">{chunk.key}</code>
        <span className="truncate spacer muted">
          {count(modules.length, "module")}, {formatSize(total)}{" "}
          {watchedIn(attention.build)?.sizes ?? "of source"}
        </span>
        <IconButton icon={X} label="Close the list" onClick={onClose} />
      </div>
      <VirtualList
        role="group"
        aria-label={`Modules of ${chunk.key}`}
        items={modules}
        heightOf={() => 24}
        focus={modules.findIndex(({ id }) => id === focus)}
      >
        {({ id, size }) => (
          <Jump
            className={classesOf("chunks-module", marksOf({ kind: "module", module: id }, attention))}
            onClick={() => select({ kind: "module", module: id })}
          >
            <code className="truncate">{shortName(id)}</code>
            <span
              className="chunks-bar"
              style={{ width: `${(size / Math.max(1, modules[0]!.size)) * 100}%` }}
            />
            <small className="muted">{formatSize(size)}</small>
          </Jump>
        )}
      </VirtualList>
    </div>
  );
}
