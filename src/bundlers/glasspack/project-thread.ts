import type { Step } from "../../../core/model/steps.ts";
import type { ProjectFiles, ProjectOptions } from "../../project/project.ts";
import { useProject } from "../../state/project/store.ts";
import { Connection } from "../thread/connection.ts";
import { fileChanges } from "../thread/file-changes.ts";
import type { Calls, Lane, Reply } from "./messages.ts";
import { hasErrors, type Build } from "../../project/build.ts";
import { threadFailed } from "../../../core/diagnostics/thread-problems.ts";
import { appendSlice } from "../thread/trace-slices.ts";

interface LastBuild {
  readonly handle: number;
  readonly trace: readonly Step[];
  /** The `id` of the lane's last build without errors, which the next hot update starts from. */
  readonly lastGood: number;
}

/** One project's worker, with what the page knows of its state. */
interface ProjectThread {
  readonly opened: number;
  readonly connection: Connection;
  readonly lastBuilds: Map<Lane, LastBuild>;
  written: ProjectFiles;
  /** Builds take turns, so that files never change under one. */
  turn: Promise<unknown>;
}

let thread: ProjectThread | undefined;
let lastBuildId = 0;

/** Each opened project gets a new worker, so that one project's config never sees another's files. */
function currentThread(): ProjectThread {
  const { opened } = useProject.getState();
  if (thread?.opened === opened && !thread.connection.isClosed) return thread;
  thread?.connection.close(threadFailed("Another project was opened."));
  const connection = new Connection();
  return (thread = {
    opened,
    connection,
    lastBuilds: new Map(),
    written: new Map(),
    turn: Promise.resolve(),
  });
}

export function currentConnection(): Connection {
  return currentThread().connection;
}

/** Builds these files of the open project. It never rejects: a lost worker gives a build with one error. */
export async function buildInLane(lane: Lane, files: ProjectFiles, options: ProjectOptions): Promise<Build> {
  const used = currentThread();
  const { packages } = useProject.getState();
  const identity = { id: ++lastBuildId, opened: used.opened, files };
  const built = used.turn.then(() =>
    build(used, identity.id, lane, new Map([...packages, ...files]), options),
  );
  used.turn = built.catch((error: unknown) => used.connection.close(threadFailed(error)));
  try {
    return { ...identity, ...(await built) };
  } catch (error) {
    const diagnostic = threadFailed(error);
    return {
      ...identity,
      trace: [{ kind: "diagnostic", phase: "options", diagnostic }],
      diagnostics: [diagnostic],
      assets: [],
      entrypoints: [],
      timings: { options: 0, make: 0, seal: 0, emit: 0 },
    };
  }
}

async function build(
  used: ProjectThread,
  id: number,
  lane: Lane,
  files: ProjectFiles,
  options: ProjectOptions,
): Promise<Omit<Build, "id" | "opened" | "files">> {
  const { connection, lastBuilds } = used;
  const changes = fileChanges(used.written, files);
  if (changes.length > 0) await connection.call("write-files", { changes });
  used.written = files;

  const { handle } = await connection.call("build", { lane, options });
  const results = await connection.call("read-results", { handle });
  const last = lastBuilds.get(lane);
  const trace: Step[] = [];
  for (let done = false; !done;) {
    const slice = await connection.call("read-trace", { handle, since: last?.handle ?? null });
    appendSlice(trace, slice.parts, last?.trace ?? []);
    done = slice.done;
  }
  const since = last?.lastGood ?? 0;
  lastBuilds.set(lane, { handle, trace, lastGood: hasErrors(results) ? since : id });
  return { ...results, trace, hotUpdate: results.hotUpdate && { ...results.hotUpdate, since } };
}

export function guardInWorker(scripts: Calls["guard"]["scripts"]): Promise<Reply<"guard">> {
  return currentConnection().call("guard", { scripts });
}
