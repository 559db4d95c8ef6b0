import { Lightbulb, X } from "lucide-react";
import type { ReactElement } from "react";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { useProject } from "../../state/project/store.ts";
import { Sentence } from "../../ui/Sentence.tsx";
import { useHint } from "../../state/project/examples.ts";

/** The next thing to try with the open example. */
export function Hint(): ReactElement | null {
  const { hint, opened } = useHint();
  const current = useProject((project) => project.opened === opened);
  if (!current) return null;
  return (
    <aside className="hint" aria-label="What to try">
      <Lightbulb aria-hidden />
      <p>
        <Sentence text={hint} />
      </p>
      <IconButton icon={X} label="Hide this hint" onClick={() => useHint.setState({ opened: null })} />
    </aside>
  );
}
