import { failedWith, type Build, type Sources } from "../../project/build.ts";
import type { FileData, ProjectFiles } from "../../project/project.ts";
import type { Connection } from "./connection.ts";

export type Work = (connection: Connection, id: number) => Promise<Omit<Build, "id" | keyof Sources>>;

let lastBuildId = 0;

/** What a new build holds before it has any results. */
export function identityOf({ files, options, packages }: Sources): Sources & Pick<Build, "id"> {
  return { id: ++lastBuildId, files, options, packages };
}

/** A worker that holds a copy of one project's files. When it is lost, the next call starts another. */
export class ProjectThread {
  readonly #connect: () => Connection;
  #connection: Connection;
  #written: ProjectFiles = new Map();
  #turn: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(connect: () => Connection) {
    this.#connect = connect;
    this.#connection = connect();
  }

  get connection(): Connection {
    if (this.#connection.isClosed && !this.#closed) {
      this.#connection = this.#connect();
      this.#written = new Map();
    }
    return this.#connection;
  }

  /** Builds take turns, so that files never change under one. One that is cancelled gives up its turn. */
  build(project: Sources, work: Work, signal?: AbortSignal): Promise<Build> {
    const identity = identityOf(project);
    const built = this.#turn.then(async (): Promise<Build> => {
      signal?.throwIfAborted();
      const { connection } = this;
      try {
        await this.#write(connection, new Map([...identity.packages, ...identity.files]));
        return { ...identity, ...(await work(connection, identity.id)) };
      } catch (error) {
        connection.close(connection.explain(error));
        return { ...identity, ...failedWith(connection.explain(error)) };
      }
    });
    this.#turn = built.catch(() => {});
    return untilCancelled(built, signal);
  }

  close(): void {
    this.#closed = true;
    this.#connection.close(this.#connection.explain("Another project was opened."));
  }

  async #write(connection: Connection, files: ProjectFiles): Promise<void> {
    const changes: [string, FileData | null][] = [];
    for (const path of this.#written.keys()) if (!files.has(path)) changes.push([path, null]);
    for (const [path, data] of files) if (this.#written.get(path) !== data) changes.push([path, data]);
    this.#written = files;
    if (changes.length > 0) await connection.call("write-files", { changes });
  }
}

export function untilCancelled<Value>(work: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(signal!.reason);
    signal?.addEventListener("abort", cancel);
    if (signal?.aborted) cancel();
    void work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", cancel));
  });
}
