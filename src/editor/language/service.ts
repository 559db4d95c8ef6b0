// The page's side of TypeScript's worker. The first question starts it.

import { finalStateFor } from "../../project/final-state.ts";
import type { FileData, ProjectFiles } from "../../project/project.ts";
import { finishInTasks, type Sliced } from "../../project/slices.ts";
import { listedPaths } from "../../state/authoring.ts";
import { useBuild } from "../../state/build.ts";
import { notify } from "../../state/notices.ts";
import { useProject } from "../../state/project/store.ts";
import { readTextFile } from "../text-file.ts";
import type { Answers } from "./answers.ts";
import type { Question } from "./worker.ts";
// oxlint-disable-next-line import/default -- Vite makes it
import LanguageWorker from "./worker.ts?worker";

/** Null when the worker has no answer, or is gone. */
type Answer<Method extends keyof Answers> = Promise<Awaited<ReturnType<Answers[Method]>> | null>;

const READ_BY_TYPESCRIPT = /\.([cm]?[jt]sx?|json)$/;
/** In characters. Copying a message holds the page up. */
const LARGEST_MESSAGE = 500_000;
/** TypeScript's own limit for JavaScript is about this. */
const LARGEST_FILE = 4_000_000;

class Connection {
  readonly #worker = new LanguageWorker();
  readonly #waiting = new Map<number, (answer: never) => void>();
  readonly #sent = new Map<string, FileData>();
  #known: { files?: ProjectFiles; packages?: ProjectFiles; defined?: string } = {};
  #sending = Promise.resolve();
  #lastId = 0;
  #isClosed = false;

  constructor() {
    this.#worker.onmessage = ({ data: { id, answer } }) => {
      this.#waiting.get(id)?.(answer as never);
      this.#waiting.delete(id);
    };
    this.#worker.onerror = () => {
      this.close();
      notify({
        tone: "warning",
        message: "Completion and type checking could not be fetched. Reload the page to try again.",
      });
    };
  }

  get isBusy(): boolean {
    return this.#waiting.size > 0;
  }

  close(): void {
    this.#isClosed = true;
    this.#worker.terminate();
    for (const resolve of this.#waiting.values()) resolve(null as never);
    this.#waiting.clear();
  }

  /** About the project as it is at the call. */
  ask<Method extends keyof Answers>(method: Method, input: readonly unknown[]): Answer<Method> {
    const { files, packages } = useProject.getState();
    this.#sending = this.#sending.then(() => finishInTasks(this.#send(files, packages)));
    return this.#sending.then(() => this.#post(method, input));
  }

  #post<Method extends keyof Answers>(method: Method, input: readonly unknown[]): Answer<Method> {
    if (this.#isClosed) return Promise.resolve(null);
    const question: Question = { id: ++this.#lastId, method, input };
    this.#worker.postMessage(question);
    return new Promise((resolve) => this.#waiting.set(question.id, resolve));
  }

  *#send(files: ProjectFiles, packages: ProjectFiles): Sliced<void> {
    const defined = definedNames();
    const known = this.#known;
    if (known.files === files && known.packages === packages && known.defined === defined.join()) return;
    this.#known = { files, packages, defined: defined.join() };

    const own = new Set(listedPaths(files));
    const paths =
      known.packages === packages
        ? [...(known.files?.keys() ?? []), ...own]
        : [...this.#sent.keys(), ...packages.keys(), ...own];
    let changes: [string, string | null][] = [];
    let size = 0;
    for (const path of paths) {
      const data = own.has(path) ? files.get(path) : packages.get(path);
      if (data === this.#sent.get(path) || !READ_BY_TYPESCRIPT.test(path)) continue;
      if (data === undefined) this.#sent.delete(path);
      else this.#sent.set(path, data);
      const text =
        data === undefined || data.length > LARGEST_FILE ? null : (readTextFile(path, data)?.text ?? null);
      changes.push([path, text]);
      if ((size += text?.length ?? 0) < LARGEST_MESSAGE) continue;
      void this.#post("write", [changes]);
      [changes, size] = [[], 0];
      yield;
    }
    void this.#post("write", [changes]);
    void this.#post("settle", [defined]);
  }
}

/** The constants of the option `define`, as the last build had them. */
function definedNames(): string[] {
  const { build } = useBuild.getState();
  const normalised = build && finalStateFor(build.trace).options?.normalised;
  return Object.keys(Object(Object(normalised).define ?? useProject.getState().options.define));
}

let connection: Connection | null = null;

// A project's types can keep TypeScript busy for ever. That must not outlast the project.
useProject.subscribe(({ opened }, before) => {
  if (opened === before.opened || !connection?.isBusy) return;
  connection.close();
  connection = null;
});

/** Until the first build has run, there are no answers. */
export async function ask<Method extends keyof Answers>(
  method: Method,
  ...input: Parameters<Answers[Method]>
): Answer<Method> {
  if (!connection && !useBuild.getState().build) return null;
  return (connection ??= new Connection()).ask(method, input);
}
