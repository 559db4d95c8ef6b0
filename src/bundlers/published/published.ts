import { failedWith, type Build, type Sources } from "../../project/build.ts";
import { type PublishedChoice, titleOf } from "../../project/bundler-choice.ts";
import type { MessageListener } from "../thread/connection.ts";
import { identityOf, untilCancelled } from "../thread/project-thread.ts";
import { findToolchain } from "../toolchain/browser-toolchains.ts";
import { bundlerFailed } from "./problems.ts";
import { PublishedThread } from "./published-thread.ts";
import type { Toolchain } from "./toolchain.ts";

/** Each holds a loaded bundler, of a hundred megabytes or more, and Bisect tries a dozen versions. */
const MOST_IDLE = 3;

/** The published bundlers of one project, from the page's side. */
export class PublishedBundlers {
  readonly #onMessage: MessageListener | undefined;
  /** With how many builds wait for each. The one that was used longest ago comes first. */
  readonly #threads = new Map<PublishedThread, number>();
  #closed = false;

  constructor(onMessage?: MessageListener) {
    this.#onMessage = onMessage;
  }

  async build(choice: PublishedChoice, project: Sources, signal?: AbortSignal): Promise<Build> {
    const found = await untilCancelled(findToolchain(choice, project), signal);
    if (!("files" in found)) return { ...identityOf(project), ...failedWith(found), bundler: choice };
    const { bundler } = found;
    if (this.#closed)
      return {
        ...identityOf(project),
        ...failedWith(bundlerFailed(bundler, "Another project was opened")),
        bundler,
      };

    const thread = this.#threadFor(found);
    this.#count(thread, 1);
    try {
      return { ...(await thread.build(project, found, signal)), bundler };
    } finally {
      this.#count(thread, -1);
    }
  }

  close(): void {
    this.#closed = true;
    for (const thread of this.#threads.keys()) thread.close();
  }

  #threadFor(wanted: Toolchain): PublishedThread {
    const fits = ({ toolchain }: PublishedThread): boolean =>
      toolchain.files === wanted.files && titleOf(toolchain.bundler) === titleOf(wanted.bundler);
    return [...this.#threads.keys()].find(fits) ?? new PublishedThread(wanted, this.#onMessage);
  }

  #count(thread: PublishedThread, change: number): void {
    const waiting = (this.#threads.get(thread) ?? 0) + change;
    this.#threads.delete(thread);
    this.#threads.set(thread, waiting);
    const idle = [...this.#threads].filter(([, builds]) => builds === 0);
    for (const [oldest] of idle.slice(0, -MOST_IDLE)) {
      oldest.close();
      this.#threads.delete(oldest);
    }
  }
}
