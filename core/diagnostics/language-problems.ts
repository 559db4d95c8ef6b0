// TypeScript, JSX and tsconfig.json.

import type { Problem } from "./diagnostic.ts";

export function unreadableTsconfig(file: string, reason: string): Problem {
  return {
    code: "INVALID_TSCONFIG",
    message: `The settings in ${file} are not used. ${reason}`,
    help: "It must be a JSON object, which may have comments and trailing commas.",
  };
}

export function wrongSetting(name: string, wanted: string): Problem {
  return { code: "INVALID_TSCONFIG", message: `"${name}" must be ${wanted}, so this value is not used.` };
}

export function tsconfigNotFound(request: string): Problem {
  return {
    code: "INVALID_TSCONFIG",
    message: `Cannot find ${JSON.stringify(request)}, so its settings are not used.`,
    help: /^[./]/.test(request)
      ? "Correct the path, or take it out."
      : "Install the package, or copy its settings here.",
  };
}

export function tsconfigCircle(request: string): Problem {
  return {
    code: "INVALID_TSCONFIG",
    message: `${JSON.stringify(request)} leads back to this file, so it is not extended.`,
    help: 'Take out one "extends" of the circle.',
  };
}

export function noDecoratorMetadata(): Problem {
  return {
    code: "NO_DECORATOR_METADATA",
    message:
      '"emitDecoratorMetadata" needs the type checker, so the decorators in this file get no "design:" metadata.',
    help: "Name each type in its decorator, as in @inject(Service), or compile with ts-loader.",
  };
}

export function fieldsStayDefined(): Problem {
  return {
    code: "FIELDS_STAY_DEFINED",
    message:
      "Beside a field with a standard decorator, fields are defined where they stand, and not in the constructor as tsc would have it. They run no inherited setter, and cannot read a parameter property.",
    help: 'Set "useDefineForClassFields" and a "target" from ES2022 on, or give them their values in the constructor.',
  };
}
