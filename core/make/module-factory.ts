import { UserCode } from "../config/user-code.ts";
import type { Problem } from "../diagnostics/diagnostic.ts";
import { optionFunctionFailed } from "../diagnostics/extensions-problems.ts";
import { invalidPackageJson, unsupportedAttribute } from "../diagnostics/resolve-problems.ts";
import type { InputFiles } from "../files/input-files.ts";
import { directoryOf, isTypeScriptFile, relativePath, relativeRequest } from "../files/paths.ts";
import type { ModuleTarget, ModuleType } from "../model/module-target.ts";
import {
  pathOf,
  type PathMapping,
  type Resolution,
  type ResolveAttempt,
  type Resolved,
  type ResolvedFile,
} from "../model/resolution.ts";
import type { CompilerOptions } from "../options/compiler-options.ts";
import type { Rule } from "../options/rules.ts";
import type { PackageJson } from "../resolve/package-json.ts";
import { Resolver, type RequestKind } from "../resolve/resolver.ts";
import { chooseLoaders, NO_LOADERS, type LoaderChain } from "./factory/choose-loaders.ts";
import { plainRequest, splitInlineRequest, type InlineRequest } from "./factory/inline-request.ts";
import { checkExternal, matchExternals, type ExternalQuestion } from "./factory/match-externals.ts";
import { lastSetting, matchRules } from "./factory/match-rules.ts";
import { ATTRIBUTE_TYPES, defaultTypeOf } from "./factory/module-type.ts";
import { throughPublic } from "./factory/public-files.ts";
import { refineType } from "./factory/query-type.ts";
import { mayHaveSideEffects } from "./factory/side-effects.ts";
import { Tsconfigs } from "./factory/tsconfigs.ts";

export interface FactoryAsk {
  readonly request: string;
  readonly kind: RequestKind;
  readonly importer: ModuleTarget | null;
  readonly attributes?: Readonly<Record<string, string>>;
  readonly paths?: PathMapping;
}

type Outcome =
  /** The same warning comes with every request that it concerns, and should be reported once. */
  { readonly target: ModuleTarget; readonly warnings?: readonly Problem[] } | { readonly problem: Problem };

export type FactoryResult = { readonly attempts: readonly ResolveAttempt[] } & Outcome;

const DEFAULT_MAX_INLINE_SIZE = 8096;

/** Decides what a request leads to: which file, through which loaders, as which type of module. */
export class ModuleFactory {
  readonly #options: CompilerOptions;
  readonly #files: InputFiles;
  readonly #userCode: UserCode;
  readonly #resolver: Resolver;
  readonly #loaderResolver: Resolver;
  readonly #tsconfigs: Tsconfigs;
  readonly #targets = new Map<string, ModuleTarget>();
  /** With no rule and no attribute, where a request leads is all that matters. */
  readonly #plainResults = new Map<Resolution, FactoryResult>();

  constructor(options: CompilerOptions, files: InputFiles, userCode: UserCode = new UserCode({})) {
    this.#userCode = userCode;
    this.#options = options;
    this.#files = files;
    this.#tsconfigs = new Tsconfigs(files, options.context);
    this.#resolver = new Resolver(options, files);
    this.#loaderResolver = new Resolver({ ...options, resolve: options.resolveLoader, trace: false }, files);
  }

  create(ask: FactoryAsk): FactoryResult | Promise<FactoryResult> {
    if (ask.kind === "url" && ask.importer?.css?.urls === false)
      return this.ignore(ask.request, "css-loader's `url: false`");
    return this.#options.externals.length > 0 ? this.#createUnlessExternal(ask) : this.#createBundled(ask);
  }

  /** An empty module in place of a request. `by` says who wanted that. */
  ignore(request: string, by: string): FactoryResult {
    const attempts = [{ path: "(an empty module)", rule: by, outcome: "redirected" } as const];
    return { attempts, target: this.#targetWithoutFile({ kind: "ignored", name: request }) };
  }

  /** Where a request starts from, as `externals` and plugins are told it. */
  questionOf(ask: FactoryAsk): ExternalQuestion {
    return { request: ask.request, context: this.#directoryOf(ask), contextInfo: { issuer: issuerOf(ask) } };
  }

  async #createUnlessExternal(ask: FactoryAsk): Promise<FactoryResult> {
    try {
      const external = await matchExternals(this.#options, this.questionOf(ask), (run) =>
        this.#userCode.wait('the option "externals"', run),
      );
      if (!external) return this.#createBundled(ask);
      const attempt = { path: external.name, rule: 'the option "externals"', outcome: "found" } as const;
      const problem = checkExternal(ask.request, external);
      if (problem) return { attempts: [attempt], problem };
      return { attempts: [attempt], target: this.#targetWithoutFile(external) };
    } catch (error) {
      return { attempts: [], problem: optionFunctionFailed("externals", error) };
    }
  }

  #createBundled(ask: FactoryAsk): FactoryResult {
    const { request, kind } = ask;
    const directory = this.#directoryOf(ask);
    const fromTypeScript = isTypeScriptFile(issuerOf(ask));
    const resolve = (resource: string): Resolution =>
      this.#resolver.resolve(
        throughPublic(resource, this.#options, this.#files),
        kind,
        directory,
        fromTypeScript,
        ask.paths,
      );
    const whole = resolve(request);

    // A "!" separates loaders, unless a file really has one in its name.
    if (request.includes("!") && !isWholeName(whole.resolved)) {
      const inline = splitInlineRequest(request);
      return this.#toResult(ask, inline, resolve(inline.resource));
    }
    if (ask.attributes || kind === "entry" || this.#options.module.rules.length > 0)
      return this.#toResult(ask, plainRequest(request), whole);

    let result = this.#plainResults.get(whole);
    if (!result) this.#plainResults.set(whole, (result = this.#toResult(ask, plainRequest(request), whole)));
    return result;
  }

  #toResult(ask: FactoryAsk, inline: InlineRequest, { resolved, attempts }: Resolution): FactoryResult {
    if (resolved.kind === "failed") return { attempts, problem: resolved.problem };
    // In an emitted ES module, an import of a full address or of one of Node's modules stays an import.
    if (resolved.kind === "external" && this.#options.output.module && ask.kind !== "require")
      return { attempts, target: this.#targetWithoutFile({ ...resolved, type: "static" }) };
    if (resolved.kind !== "file") return { attempts, target: this.#targetWithoutFile(resolved) };
    try {
      return { attempts, ...this.#applyRules(ask, inline, resolved) };
    } catch (error) {
      return { attempts, problem: optionFunctionFailed("module.rules", error) };
    }
  }

  #applyRules(ask: FactoryAsk, inline: InlineRequest, resolved: ResolvedFile): Outcome {
    const options = this.#options;
    const { path, query, fragment } = resolved;
    const subject = {
      resource: path,
      resourceQuery: query,
      resourceFragment: fragment,
      issuer: issuerOf(ask),
      ask: this.#askRule,
    };
    const rules = matchRules(options.module.rules, subject);

    const from = {
      path,
      directory: this.#directoryOf(ask),
      resolver: this.#loaderResolver,
      options,
      hasNode: this.#userCode.hasNode,
    };
    const chain = rules.length + inline.loaders.length > 0 ? chooseLoaders(inline, rules, from) : NO_LOADERS;
    if ("code" in chain) return { problem: chain };

    const manifest = this.#resolver.packages.around(directoryOf(path));
    const usualType = this.#usualType(resolved, manifest, inline.prefix === "!!" ? [] : rules, chain);
    const type = typeAskedFor(ask, usualType);
    if (typeof type !== "string") return { problem: type };

    // Whatever can make two modules of one file must show in their ids.
    let id = chain.idPrefix + relativeRequest(options.context, path) + query + fragment;
    for (const rule of rules) if (rule.issuer !== undefined) id += `|${rule.name}`;
    const isRetyped =
      type !== usualType || (inline.prefix === "!!" && lastSetting(rules, "type") !== undefined);
    if (isRetyped) id += `|${type}`;

    const target = this.#intern(id, type, () => ({
      resolved,
      loaders: chain.loaders,
      css: chain.css,
      sideEffects:
        lastSetting(rules, "sideEffects") ?? (type === "css/module" || mayHaveSideEffects(path, manifest)),
      assetFilename: lastSetting(rules, "assetFilename"),
      tsconfig: type.startsWith("javascript/") ? this.#tsconfigs.nearest(directoryOf(path)) : undefined,
    }));
    if (!manifest?.fault) return { target, warnings: chain.warnings };
    const broken = invalidPackageJson(relativePath(options.context, manifest.path), manifest.fault);
    return { target, warnings: [...chain.warnings, broken] };
  }

  readonly #askRule = (condition: () => unknown): unknown =>
    this.#userCode.run('the option "module.rules"', condition);

  #usualType(
    resolved: ResolvedFile,
    manifest: PackageJson | null,
    rules: readonly Rule[],
    chain: LoaderChain,
  ): ModuleType {
    const { path } = resolved;
    const type = chain.css ? "css" : lastSetting(rules, "type");
    if (type === "asset") {
      const limit = lastSetting(rules, "maxInlineSize") ?? DEFAULT_MAX_INLINE_SIZE;
      try {
        return this.#files.read(path).bytes.length <= limit ? "asset/inline" : "asset/resource";
      } catch {
        // Loading it will say why it cannot be read.
        return "asset/resource";
      }
    }
    const hasLoaders = chain.loaders.length > 0;
    return refineType(
      type ?? defaultTypeOf(path, manifest, hasLoaders),
      resolved,
      hasLoaders || type !== undefined,
      chain.css,
    );
  }

  #targetWithoutFile(resolved: Extract<Resolved, { kind: "external" | "ignored" }>): ModuleTarget {
    const isExternal = resolved.kind === "external";
    const id = isExternal
      ? `external ${resolved.type} ${resolved.name}${resolved.members ?? ""}`
      : `ignored ${resolved.name}`;
    return this.#intern(id, "javascript/dynamic", () => ({ resolved, loaders: [], sideEffects: isExternal }));
  }

  /** One object for each id. Only an asset that grows past its inline limit changes type. */
  #intern(id: string, type: ModuleType, describe: () => Omit<ModuleTarget, "id" | "type">): ModuleTarget {
    let target = this.#targets.get(id);
    if (target?.type !== type) this.#targets.set(id, (target = { id, type, ...describe() }));
    return target;
  }

  #directoryOf(ask: FactoryAsk): string {
    const issuer = issuerOf(ask);
    return issuer ? directoryOf(issuer) : this.#options.context;
  }
}

function issuerOf({ importer }: FactoryAsk): string {
  return pathOf(importer?.resolved) ?? "";
}

/** Whether the "!" of a request was found in a path or a URL, and not merely swallowed by a loader's query. */
function isWholeName(resolved: Resolved): boolean {
  if (resolved.kind !== "file") return resolved.kind === "external";
  return resolved.path.includes("!") && !(resolved.query + resolved.fragment).includes("!");
}

/** A URL wants a file whatever is in it, and an import attribute names the type that it wants. */
function typeAskedFor({ kind, attributes }: FactoryAsk, usual: ModuleType): ModuleType | Problem {
  if (kind === "url") return usual === "asset/inline" ? usual : "asset/resource";
  if (kind === "css-import") return /^(?:javascript|css)\//.test(usual) ? "css" : usual;
  if (!attributes) return usual === "html" && kind !== "entry" ? "javascript/auto" : usual;
  const unknown = Object.entries(attributes).find(
    ([key, value]) => key !== "type" || !ATTRIBUTE_TYPES.has(value),
  );
  return unknown ? unsupportedAttribute(...unknown) : (ATTRIBUTE_TYPES.get(attributes.type ?? "") ?? usual);
}
