import type { FileContent } from "../files/input-files.ts";
import type { CompiledModule, HostBinding } from "./compile-host-module.ts";

type Namespace = Record<string, unknown>;

/** One file of the project's own code, from the time it starts to run. */
export class HostModule {
  readonly content: FileContent;
  /** The `module` that CommonJS code sees. An ES module's namespace is its `exports`. */
  readonly module: { exports: unknown } = { exports: {} };
  /** What each of its requests led to, as a check that it still would. */
  readonly requests: { request: string; kind: "import" | "require"; path: string | undefined }[] = [];
  /** The names that its code can use beside the true globals. */
  readonly scope: Namespace = Object.create(null) as Namespace;
  isEsm = false;
  /** Pending while an ES module waits for its imports or for a top-level await. */
  ready: Promise<void> | undefined;
  readonly #namespace: Namespace = Object.defineProperty({}, "__esModule", { value: true });

  constructor(content: FileContent) {
    this.content = content;
  }

  get path(): string {
    return this.content.path;
  }

  defineExports(getters: Readonly<Record<string, () => unknown>>): void {
    for (const [name, get] of Object.entries(getters)) {
      Object.defineProperty(this.#namespace, name, { get, enumerable: true, configurable: true });
      // Only now, since TypeScript leaves `export {}` in files that go on to set `module.exports`.
      this.module.exports = this.#namespace;
      this.isEsm = true;
    }
  }

  /** Makes the bindings of one import or re-export statement. */
  link({ bindings }: CompiledModule["imports"][number], namespace: () => Namespace): void {
    const getterOf = ({ imported }: HostBinding): (() => unknown) =>
      imported === null ? namespace : () => namespace()[imported];
    for (const binding of bindings) {
      if (binding.local !== undefined) {
        Object.defineProperty(this.scope, binding.local, { get: getterOf(binding), configurable: true });
      } else if (binding.exported !== undefined) {
        this.defineExports({ [binding.exported]: getterOf(binding) });
      } else {
        const names = Object.keys(namespace()).filter(
          (name) => name !== "default" && !(name in this.#namespace),
        );
        this.defineExports(Object.fromEntries(names.map((name) => [name, getterOf({ imported: name })])));
      }
    }
  }
}

/** What `import` sees of CommonJS exports or of a built-in: its members, and the whole as the default. */
export function toNamespace(exports: unknown): Namespace {
  const members = Object(exports) as Namespace;
  // Members are read only when they are asked for: webpack loads each then, and a stand-in makes some then.
  const names = Object.fromEntries([...Object.keys(members), "default"].map((name) => [name, undefined]));
  return new Proxy(names, {
    get: (_, name: string) =>
      name === "default" ? exports : name === "then" && !(name in names) ? undefined : members[name],
  });
}
