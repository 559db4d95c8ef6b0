import { relativeRequest } from "../files/paths.ts";
import type { FactoryAsk, FactoryResult, ModuleFactory } from "../make/module-factory.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import { FACTORY_HOOKS, makeHooks, type Hook, type Hooks } from "./hooks.ts";
import { ModuleView, resourceOf } from "./module-view.ts";
import type { TapRunner } from "./tap-runner.ts";

/** webpack's `ResolveData`. Taps change it in place. */
interface ResolveData {
  request: string;
  readonly context: string;
  readonly contextInfo: { readonly issuer: string };
  readonly dependencyType: string;
  createData: { resource?: string; loaders?: ModuleView["loaders"] };
}

/** The module factory, with a plugin's say before and after each request is resolved. */
export class HookedFactory {
  readonly hooks: Hooks<typeof FACTORY_HOOKS>;
  readonly #factory: ModuleFactory;
  readonly #runner: TapRunner;
  readonly #context: string;

  constructor(factory: ModuleFactory, runner: TapRunner, context: string) {
    this.hooks = makeHooks("normalModuleFactory", FACTORY_HOOKS, runner);
    this.#factory = factory;
    this.#runner = runner;
    this.#context = context;
  }

  create(ask: FactoryAsk): FactoryResult | Promise<FactoryResult> {
    const isTapped = Object.values(this.hooks).some(({ taps }) => taps.length > 0);
    return isTapped ? this.#createWithTaps(ask) : this.#factory.create(ask);
  }

  async #createWithTaps(ask: FactoryAsk): Promise<FactoryResult> {
    const data: ResolveData = {
      ...this.#factory.questionOf(ask),
      dependencyType: ask.kind === "require" ? "commonjs" : ask.kind === "url" ? "url" : "esm",
      createData: {},
    };
    const ignore = (): FactoryResult =>
      this.#factory.ignore(ask.request, `the plugin "${this.#runner.plugin}"`);
    const { beforeResolve, resolve, afterResolve } = this.hooks;

    if ((await this.#vetoes(beforeResolve, data, ask)) || (await this.#vetoes(resolve, data, ask)))
      return ignore();
    const result = await this.#factory.create({ ...ask, request: String(data.request) });
    if ("problem" in result || result.target.resolved.kind !== "file") return result;

    const { resource, request, userRequest, loaders, type, context } = new ModuleView(result.target);
    const rawRequest = data.request;
    Object.assign(data.createData, { resource, request, userRequest, rawRequest, loaders, type, context });
    if (await this.#vetoes(afterResolve, data, ask)) return ignore();

    if (data.createData.resource === resourceOf(result.target)) {
      return { ...result, target: this.#withLoaders(result.target, data.createData.loaders ?? []) };
    }
    return this.#factory.create({ ...ask, request: String(data.createData.resource) });
  }

  /** A tap that gives false leaves the request out of the bundle. */
  async #vetoes(hook: Hook, data: ResolveData, { importer }: FactoryAsk): Promise<boolean> {
    const runner = this.#runner;
    const snapshot = (): string[] =>
      [data.request, data.createData.resource, data.createData.loaders?.map(({ loader }) => loader)].map(
        String,
      );
    let before = snapshot();
    const observe = (): void => {
      const now = snapshot();
      if (now[0] !== before[0]) runner.noteChange(`changed the request "${before[0]}" to "${now[0]}"`);
      if (now[1] !== before[1])
        runner.noteChange(`changed the file to "${relativeRequest(this.#context, now[1]!)}"`);
      if (now[2] !== before[2]) runner.noteChange("changed the loaders");
      before = now;
    };
    runner.observers.add(observe);
    runner.module = importer?.id;
    const answer = await hook.promise(data);
    runner.module = undefined;
    runner.observers.delete(observe);
    return answer === false;
  }

  #withLoaders(target: ModuleTarget, given: ModuleView["loaders"]): ModuleTarget {
    const isSame = (use: ModuleTarget["loaders"][number], index: number): boolean =>
      use.path === given[index]?.loader && use.options === given[index].options;
    if (given.length === target.loaders.length && target.loaders.every(isSame)) return target;
    const loaders = given.map(({ loader, options }) => ({
      path: String(loader).replaceAll("\\", "/"),
      options,
    }));
    const id = [...loaders.map(({ path }) => path), resourceOf(target)!].map((path) =>
      relativeRequest(this.#context, path),
    );
    return { ...target, id: id.join("!"), loaders };
  }
}
