// A thread has one realm, so a "new context" is an object whose members hide the true globals. It is no fence.

const contexts = new WeakSet<object>();

// oxlint-disable-next-line no-new-func -- a module is strict, and `with` needs sloppy code
const evaluateWith = new Function("with (arguments[0]) return eval(arguments[1])") as (
  scope: object,
  code: string,
) => unknown;

function createContext(context: object = {}): object {
  contexts.add(context);
  return context;
}

function runInContext(code: string, context: object = {}): unknown {
  const scope = Object.assign(Object.create(context) as object, {
    globalThis: context,
  });
  return evaluateWith.call(context, scope, code);
}

function runInThisContext(code: string): unknown {
  // oxlint-disable-next-line no-eval -- it is what is asked for
  return globalThis.eval(code);
}

class Script {
  readonly #code: string;

  constructor(code: string) {
    this.#code = code;
  }

  runInContext(context: object): unknown {
    return runInContext(this.#code, context);
  }

  runInNewContext(context?: object): unknown {
    return runInContext(this.#code, context);
  }

  runInThisContext(): unknown {
    return runInThisContext(this.#code);
  }
}

export const vm = {
  Script,
  createContext,
  isContext: (context: object): boolean => contexts.has(context),
  runInContext,
  runInNewContext: runInContext,
  runInThisContext,
  compileFunction: (code: string, names: string[] = []): unknown =>
    runInThisContext(`(function (${names.join(", ")}) {${code}\n})`),
};
