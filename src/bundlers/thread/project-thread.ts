import { threadFailed } from "../../../core/diagnostics/thread-problems.ts";
import { failedWith, type Build, type Sources } from "../../project/build.ts";
import type { FileData, ProjectFiles } from "../../project/project.ts";
import { Connection, type MessageListener } from "./connection.ts";

export type Work = (connection: Connection, id: number) => Promise<Omit<Build, "id" | keyof Sources>>;

let lastBuildId = 0;

/** A worker that holds a copy of one project's files. When it is lost, the next call starts another. */
export class ProjectThread {
  readonly #onMessage: MessageListener | undefined;
  #connection: Connection;
  #written: ProjectFiles = new Map();
  #turn: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(onMessage?: MessageListener) {
    this.#onMessage = onMessage;
    this.#connection = new Connection(onMessage);
  }

  get connection(): Connection {
    if (this.#connection.isClosed && !this.#closed) {
      this.#connection = new Connection(this.#onMessage);
      this.#written = new Map();
    }
    return this.#connection;
  }

  /** Builds take turns, so that files never change under one. One that is cancelled gives up its turn. */
  build({ files, options, packages }: Sources, work: Work, signal?: AbortSignal): Promise<Build> {
    const identity = { id: ++lastBuildId, files, options, packages };
    const built = this.#turn.then(async (): Promise<Build> => {
      signal?.throwIfAborted();
      const { connection } = this;
      try {
        await this.#write(connection, new Map([...packages, ...files]));
        return { ...identity, ...(await work(connection, identity.id)) };
      } catch (error) {
        connection.close(threadFailed(error));
        return { ...identity, ...failedWith(threadFailed(error)) };
      }
    });
    this.#turn = built.catch(() => {});
    return untilCancelled(built, signal);
  }

  close(): void {
    this.#closed = true;
    this.#connection.close(threadFailed("Another project was opened."));
  }

  async #write(connection: Connection, files: ProjectFiles): Promise<void> {
    const changes: [string, FileData | null][] = [];
    for (const path of this.#written.keys()) if (!files.has(path)) changes.push([path, null]);
    for (const [path, data] of files) if (this.#written.get(path) !== data) changes.push([path, data]);
    this.#written = files;
    if (changes.length > 0) await connection.call("write-files", { changes });
  }
}

function untilCancelled<Value>(work: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(signal!.reason);
    signal?.addEventListener("abort", cancel);
    if (signal?.aborted) cancel();
    void work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", cancel));
  });
}
