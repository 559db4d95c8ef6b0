// The scanner for a module that asks for more than fixed requests. It loads when the plain one first meets such a thing.

import type * as t from "@babel/types";
import {
  publicPathSparesChunks,
  scriptNotCopied,
  unsupportedName,
} from "../../diagnostics/request-problems.ts";
import { WORKER_QUERY } from "../../model/request.ts";
import type { ResolvedFile } from "../../model/resolution.ts";
import type { Use } from "../../model/script.ts";
import { keyOf } from "../../syntax/identifiers.ts";
import { rangeOf } from "../../syntax/parse.ts";
import { dottedName, memberName } from "../scan/constants.ts";
import { isIgnored, type RequestCall } from "../scan/request-calls.ts";
import { Scanner, type Dialect, type ScanSettings, type TopLevel } from "../scan/scanner.ts";
import { scanComputedCall, scanResolve } from "./computed.ts";
import { scanContext } from "./contexts.ts";
import type { FileFinder } from "./find-files.ts";
import { scanGlob } from "./globs.ts";
import { compose, type Scan } from "./pieces.ts";
import { scanUrl, startsWorker } from "./urls.ts";

export interface RequestSettings extends ScanSettings {
  readonly finder: FileFinder;
  readonly resolved: ResolvedFile;
}

type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression;

const quote = JSON.stringify;
const PUBLIC_PATH = "__webpack_public_path__";

/** What CommonJS is sure to find, so that the branches for other hosts can be cut. */
const TYPES = new Map([
  ["module", "object"],
  ["exports", "object"],
  ...["", ".context", ".resolve", ".resolveWeak", ".ensure", ".include"].map(
    (name) => [`require${name}`, "function"] as const,
  ),
]);

/** The members of `require` that are given by core/runtime/esm/amd.js. */
const AMD_MEMBERS = /^(?:amd|config|ensure|include|resolve)$/;

export class RequestScanner extends Scanner {
  /** What would need a `define` or a `require` that works as the program runs: see amd-scanner.ts. */
  readonly amd = { asksForDefine: false, usesDefine: false, usesRequire: false, passesRequire: false };
  protected readonly lent: Scan;
  readonly #settings: RequestSettings;
  readonly #testedNames = new Set<string>();
  readonly #starters = new Map<t.Node | undefined, Call>();

  constructor(code: string, top: TopLevel, dialect: Dialect, settings: RequestSettings) {
    super(code, top, dialect, settings);
    this.#settings = settings;
    this.lent = {
      code,
      found: this.found,
      finder: settings.finder,
      codeFor: (node) => this.codeFor(node),
      semicolonBefore: (node) => this.semicolonBefore(node),
      addImport: (record, { start }) => {
        const { local, whole = false } = this.found.records[record]!;
        top.imported.set(local!, whole);
        this.found.imports.set(local!, record);
        if (this.reads) this.mentions.push({ node: { type: "Identifier", name: local!, start } });
      },
    };
  }

  protected override meetUnusual(): void {}

  protected override requestCall(call: RequestCall): boolean {
    const opening = this.code.slice(call.node.start!, call.argument.start!);
    if (isIgnored(opening)) return false;
    if (call.kind === "dynamic" || call.argument.type !== "ArrayExpression")
      return scanComputedCall(call, this.lent);
    this.amd.usesRequire = true;
    return false;
  }

  protected override intercept(node: t.Node, use: Use): boolean {
    if (
      node.type === "CallExpression" ||
      node.type === "OptionalCallExpression" ||
      node.type === "NewExpression"
    )
      return this.#call(node) || super.intercept(node, use);
    return ("object" in node && this.#memberOfRequire(node, use)) || super.intercept(node, use);
  }

  #call(node: Call): boolean {
    const [first, second] = node.arguments;
    const name = dottedName(node.callee, this.isGlobal);
    if (startsWorker(node)) this.#starters.set(first, node);
    if (node.arguments.some((argument) => this.isRequire(argument))) this.amd.passesRequire = true;

    if (node.type === "NewExpression") {
      const isOfFile =
        name === "URL" &&
        node.arguments.length === 2 &&
        dottedName(second!, this.isGlobal) === "import.meta.url";
      // The module behind "?worker&url" has no call round its address.
      const starter =
        this.#starters.get(node) ?? (WORKER_QUERY.test(this.#settings.resolved.query) ? node : undefined);
      return isOfFile && scanUrl(node, starter, this.lent);
    }
    const call = node as t.CallExpression;
    if (name === "import.meta.glob" || name === "import.meta.webpackContext") {
      // Only an ES module has `import.meta`, and the walk will be made again as that.
      this.usesImportMeta = true;
      if (this.dialect === "commonjs") return false;
      return name === "import.meta.glob" ? scanGlob(call, this.lent) : scanContext(call, name, this.lent);
    }
    if (name === "importScripts" || name === "self.importScripts") {
      for (const argument of node.arguments)
        if (argument.type === "StringLiteral" && !/^(?:\w+:|\/)/.test(argument.value))
          this.found.warn(argument, scriptNotCopied(argument.value));
    }
    if (!first || !name?.startsWith("require.") || this.dialect === "esm") return false;

    this.globals.add("require");
    if (name === "require.context") return scanContext(call, name, this.lent);
    if (name !== "require.resolve" && name !== "require.resolveWeak") return false;
    scanResolve(call, name === "require.resolveWeak", this.lent);
    this.visitAll(node.arguments);
    return true;
  }

  #memberOfRequire(node: t.Node & { object: t.Node }, use: Use): boolean {
    const name = memberName(node);
    if (
      !this.isRequire(node.object) ||
      name === undefined ||
      name === "main" ||
      this.codeFor(node) !== undefined
    )
      return false;
    this.globals.add("require");
    if (name === "cache") compose(this.lent, node, "context", [{ helper: "requireCache" }, "()"]);
    else if (AMD_MEMBERS.test(name)) {
      this.amd.usesRequire = true;
      return false;
    } else if (use === "call" && name !== "context")
      this.found.warn(node, unsupportedName(`require.${name}`));
    // In an ES module `require` itself must still be dealt with.
    return name === "cache" || this.dialect === "commonjs";
  }

  protected override reference(node: t.Identifier, use: Use, shorthand: boolean): void {
    const { name } = node;
    if (!this.isGlobal(name) || this.codeFor(node) !== undefined)
      return super.reference(node, use, shorthand);
    const prefix = shorthand ? `${keyOf(name)}: ` : "";

    if (name === PUBLIC_PATH) {
      this.found.sites.push({ kind: "public-path", ...rangeOf(node), use, prefix });
      if (use !== "write") this.defined.set(node, '""');
      else if (this.lent.finder.build.options.output.module) this.found.warn(node, publicPathSparesChunks());
      return;
    }
    const mayBeAbsent =
      use === "write" || (use === "typeof" && this.lent.finder.build.options.target !== "node");
    if (name === "__non_webpack_require__" && !mayBeAbsent)
      return compose(this.lent, node, "global", [prefix, { helper: "requireFromHost" }]);
    // Code that first asks whether a name exists is ready to do without it.
    if (use === "typeof") this.#testedNames.add(name);
    if (/^__webpack_\w+__$/.test(name) && !this.#testedNames.has(name))
      this.found.warn(node, unsupportedName(name));
    if (use === "read" || use === "call") {
      this.amd.usesDefine ||= name === "define" && this.dialect === "commonjs";
      this.amd.usesRequire ||= this.isRequire(node);
    }
    super.reference(node, use, shorthand);
  }

  protected override codeFor(node: t.Node): string | undefined {
    // A module may set it, so only seal can tell what it is.
    if (node.type === "Identifier" && node.name === PUBLIC_PATH) return undefined;
    const defined = super.codeFor(node);
    if (defined !== undefined) return defined;

    const isTypeOf = node.type === "UnaryExpression" && node.operator === "typeof";
    const name = dottedName(isTypeOf ? node.argument : node, this.isGlobal);
    const { resolved, file } = this.#settings;
    if (!isTypeOf) {
      if (name === "__resourceQuery") return quote(resolved.query);
      if (name === "__resourceFragment") return quote(resolved.fragment);
      return name === "module.id" && this.dialect === "loose-esm" ? quote(`./${file}`) : undefined;
    }
    if (this.dialect !== "commonjs" || name === undefined) return undefined;
    if (name === "define") return quote(this.typeOfDefine());
    if (TYPES.has(name)) this.globals.add(name.split(".")[0]!);
    return TYPES.has(name) ? quote(TYPES.get(name)) : undefined;
  }

  /** UMD must not find an AMD loader that the page happens to have. Told that there is none, it takes its CommonJS branch. */
  protected typeOfDefine(): string {
    this.amd.asksForDefine = true;
    return "undefined";
  }
}
