import type { BuildState } from "../../../core/trace/state.ts";
import { finalStateFor } from "../../project/final-state.ts";
import type { Build } from "../../project/build.ts";
import { quoted } from "../../project/refusal.ts";
import { finishInTasks } from "../../project/slices.ts";
import { listedPaths } from "../../state/authoring.ts";
import { dismiss, useNotices } from "../../state/notices.ts";
import { notifyAboutProject } from "../../state/project/notices.ts";
import { useProject } from "../../state/project/store.ts";
import { count } from "../../state/timeline/phrases.ts";
import { undo, type Undoable, useHistory } from "../changes/history.ts";
import { makeChange } from "../changes/make-change.ts";
import { type Move, type Rewrite, rewriteImports } from "./rewrite-imports.ts";

export interface MadeMove extends Move {
  readonly entry: Undoable;
}

/** The moves that no one has answered yet. A further move joins them, as the imports still name the first layout. */
let offer: { readonly moves: readonly MadeMove[]; readonly built: BuildState; notice?: number } | null = null;

/** `build` is from before the move. Without a move, an undo has taken one back. */
export async function offerRewrite(move: MadeMove | null, build: Build | null): Promise<void> {
  const isOpen =
    offer &&
    (offer.notice === undefined || useNotices.getState().notices.some(({ id }) => id === offer!.notice));
  const earlier = isOpen ? offer : null;
  if (earlier?.notice !== undefined) dismiss(earlier.notice);
  const moves = [...(earlier?.moves ?? []), ...(move ? [move] : [])].filter(({ entry }) =>
    useHistory.getState().done.includes(entry),
  );
  const made = (offer =
    moves.length === 0
      ? null
      : {
          moves,
          built: earlier?.built ?? finalStateFor(build?.trace ?? []),
          notice: undefined as number | undefined,
        });
  if (!made) return;

  const { mentions } = await plan(moves, made.built);
  if (offer !== made) return;
  if (mentions === 0) return void (offer = null);
  const what =
    moves.length === 1 ? quoted(moves[0]!.from) : count(moves.length, "file or folder", "files and folders");
  async function run(): Promise<void> {
    const rewrite = await plan(moves, made!.built);
    if (rewrite.mentions === 0) return;
    makeChange(`Moved ${what}, and rewrote ${count(rewrite.mentions, "import")}.`, rewrite.change, () =>
      moves.toReversed().forEach(({ entry }) => undo(entry)),
    );
  }
  made.notice = notifyAboutProject({
    tone: "warning",
    message: `Moving ${what} has broken ${count(mentions, "import")}.`,
    action: { label: "Rewrite imports", run },
  });
}

/** It takes several tasks, and starts again if the project changes between them. */
async function plan(moves: readonly Move[], built: BuildState): Promise<Rewrite> {
  const project = useProject.getState();
  const rewrite = await finishInTasks(rewriteImports(project, [...listedPaths(project.files)], moves, built));
  const now = useProject.getState();
  if (now.opened !== project.opened) return { change: { files: new Map() }, mentions: 0 };
  return now.files === project.files && now.options === project.options ? rewrite : plan(moves, built);
}
