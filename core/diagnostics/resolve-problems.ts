import type { Problem } from "./diagnostic.ts";
import type { Fix } from "./fix.ts";
import { didYouMean } from "./suggest.ts";

const quote = JSON.stringify;

function respell(written: string, meant: string | undefined): Fix[] {
  return meant === undefined ? [] : [{ kind: "request", written, meant }];
}

export function moduleNotFound(request: string, suggestion?: string): Problem {
  return {
    code: "MODULE_NOT_FOUND",
    message: `Cannot find ${quote(request)}.`,
    ...didYouMean(suggestion),
    fixes: [...respell(request, suggestion), { kind: "create", request }],
  };
}

export function packageNotFound(request: string, name: string): Problem {
  return {
    code: "MODULE_NOT_FOUND",
    message: `Cannot find ${quote(request)}: there is no package ${quote(name)} in node_modules.`,
    help: "Add it to the dependencies in package.json, and install them.",
    fixes: [
      { kind: "install", name },
      { kind: "create", request },
    ],
  };
}

export function wrongCase(request: string, actual: string, suggestion: string | undefined): Problem {
  return {
    code: "WRONG_CASE",
    message: `Cannot find ${quote(request)}: its letter case differs from that of ${quote(actual)}.`,
    ...didYouMean(suggestion),
    fixes: respell(request, suggestion),
  };
}

export function nodeBuiltin(request: string): Problem {
  return {
    code: "NODE_BUILTIN",
    message: `${quote(request)} is a Node built-in module, which a browser does not have.`,
    help: 'Set target: "node", or name a stand-in (or false) for it in resolve.fallback.',
  };
}

export function notExported(subpath: string, file: string, suggestion: string | undefined): Problem {
  const isImport = subpath.startsWith("#");
  return {
    code: isImport ? "PACKAGE_IMPORT_NOT_DEFINED" : "PACKAGE_PATH_NOT_EXPORTED",
    message: `${quote(subpath)} is not among the "${isImport ? "imports" : "exports"}" of ${file}.`,
    ...didYouMean(suggestion),
    // The request has the package's name where the subpath has its dot.
    fixes: suggestion?.includes("*") ? [] : respell(subpath.slice(1), suggestion?.slice(1)),
  };
}

export function noMatchingCondition(subpath: string, file: string, conditions: Iterable<string>): Problem {
  return {
    code: subpath.startsWith("#") ? "PACKAGE_IMPORT_NOT_DEFINED" : "PACKAGE_PATH_NOT_EXPORTED",
    message: `${file} lists ${quote(subpath)}, but for none of the conditions ${[...conditions].join(", ")}.`,
  };
}

export function invalidPackageTarget(subpath: string, file: string, target: unknown): Problem {
  return {
    code: "INVALID_PACKAGE_TARGET",
    message: `${file} maps ${quote(subpath)} to ${quote(target)}, which is not a "./" path inside the package.`,
  };
}

export function missingPackageTarget(subpath: string, file: string, target: string): Problem {
  return {
    code: "MODULE_NOT_FOUND",
    message: `${file} maps ${quote(subpath)} to ${quote(target)}, which does not exist.`,
  };
}

export function invalidPackageJson(file: string, reason: string): Problem {
  return { code: "INVALID_PACKAGE_JSON", message: `${file} cannot be used: ${reason}.` };
}

export function aliasNotFound(request: string, target: string): Problem {
  return {
    code: "MODULE_NOT_FOUND",
    message: `Cannot find ${quote(request)}: an alias leads to ${quote(target)}, which does not exist.`,
  };
}

export function redirectLoop(request: string): Problem {
  return { code: "RESOLVE_LOOP", message: `The aliases for ${quote(request)} lead round in a circle.` };
}

export function unsupportedAttribute(key: string, value: string): Problem {
  return {
    code: "UNSUPPORTED_IMPORT_ATTRIBUTE",
    message: `The import attribute ${key}: ${quote(value)} is not supported.`,
    help: 'Glasspack knows type: "json", "text" and "css".',
  };
}

export function invalidExternal(request: string, value: string): Problem {
  const type = /^[a-z\d-]+(?= )/.exec(value)?.[0];
  return {
    code: "INVALID_EXTERNAL",
    message: `The external ${quote(request)} is ${quote(value)}, ${type ? `and Glasspack has no type "${type}"` : "which is not an expression"}.`,
    help: 'Name a global, as in "React", or start with a type: "window", "commonjs", "module" or "promise".',
  };
}
