import * as v from "valibot";
import { ThreadLost, userCodeStuck } from "../../../core/diagnostics/thread-problems.ts";
import type { Build, Sources } from "../../project/build.ts";
import { OWN } from "../../project/bundler-choice.ts";
import { Connection, type MessageListener } from "../thread/connection.ts";
import type { Calls } from "../thread/messages.ts";
import { ProjectThread } from "../thread/project-thread.ts";
import { ACCOUNT, type Account } from "./account.ts";
import { buildOwn } from "./build-own.ts";

/** Milliseconds with no new file read. Guards stop most loops sooner; this is for a pattern, or a package's loop. */
const PATIENCE = { least: 10_000, forEachByte: 0.05 };

/** The project's own bundler, from the page's side. It has a thread to itself, whose globals it may spoil. */
export class OwnBundler {
  readonly #thread: ProjectThread;
  #onRead: ((bytesRead: number) => void) | undefined;

  constructor(onMessage?: MessageListener) {
    this.#thread = new ProjectThread(
      () =>
        new Connection(onMessage, {
          onProgress: (news) => "bytesRead" in news && this.#onRead?.(news.bytesRead),
        }),
    );
  }

  async build(project: Sources, signal?: AbortSignal, file?: string): Promise<Build> {
    const work = (connection: Connection): ReturnType<typeof buildOwn> =>
      buildOwn(project, (input) => this.#run(connection, input), file);
    return { ...(await this.#thread.build(project, work, signal)), bundler: OWN };
  }

  close(): void {
    this.#thread.close();
  }

  async #run(connection: Connection, input: Calls["run-own"]): Promise<Account> {
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    // The first news comes once Babel has loaded: a slow download is not the bundler's fault.
    this.#onRead = (bytesRead) => {
      const patience = Math.round((PATIENCE.least + bytesRead * PATIENCE.forEachByte) / 1000) * 1000;
      const stuck = { ...userCodeStuck(`the code of ${input.file}`, patience), file: input.file };
      clearTimeout(watchdog);
      watchdog = setTimeout(() => connection.close(stuck), patience);
    };
    try {
      const account = await connection.call("run-own", input);
      if (v.is(ACCOUNT, account)) return account;
      throw new ThreadLost(connection.explain("Its report has the wrong shape."));
    } finally {
      this.#onRead = undefined;
      clearTimeout(watchdog);
    }
  }
}
