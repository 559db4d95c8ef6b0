// What is taken for granted of the language's own globals: that they are there, and that nothing has replaced them.

import type * as t from "@babel/types";

const TYPED_ARRAY = /^(?:Uint8Clamped|(?:Uint|Int)(?:8|16|32)|Float(?:32|64))Array$/;
const CONSTRUCTORS = new Set(
  `Object Function Array String Number Boolean Symbol BigInt Date RegExp Promise Map Set WeakMap WeakSet Error TypeError
  RangeError SyntaxError ReferenceError ArrayBuffer DataView`.split(/\s+/),
);
const OTHERS = new Set(
  `undefined NaN Infinity Math JSON Reflect Proxy parseInt parseFloat isNaN isFinite encodeURI encodeURIComponent
  decodeURI decodeURIComponent`.split(/\s+/),
);
/** Members of a built-in prototype that are accessors, and throw when they are read from it. */
const ACCESSOR =
  /\.prototype\.(?:size|description|buffer|byte\w+|length|(?:max)?[bB]yteLength|resizable|detached)$|\.(?:caller|arguments)$/;

export function isBuiltInConstructor(name: string): boolean {
  return CONSTRUCTORS.has(name) || TYPED_ARRAY.test(name);
}

/** `Math`, `Math.max` or `Object.prototype.toString`, which can be read without running or throwing anything. */
export function isBuiltIn(name: string): boolean {
  const [, root = "", prototype] = /^(\w+)(?:(\.prototype)?\.\w+)?$/.exec(name) ?? [];
  if (ACCESSOR.test(name) || name.startsWith("undefined.")) return false;
  return name === "globalThis" || isBuiltInConstructor(root) || (OTHERS.has(root) && !prototype);
}

/** Given primitives, these give one, and cannot throw. */
export const ARITHMETIC =
  /^(?:Math\.(?:abs|a?(?:cos|sin|tan)h?|atan2|cbrt|ceil|exp|floor|fround|hypot|log(?:2|10)?|max|min|pow|round|sign|sqrt|trunc)|String(?:\.fromCharCode)?|Number|Boolean|parseInt|parseFloat)$/;

/** These do the same whatever they are called on. */
export const IGNORES_THIS = new RegExp(
  `${ARITHMETIC.source}|^(?:Object\\.(?:assign|create|entries|freeze|is|keys|values)|Array\\.isArray|Error\\.captureStackTrace)$`,
);

interface Judge {
  isPure(node: t.Node | null): boolean;
  isPrimitive(node: t.Node): boolean;
}

/** Whether a call of the global `name` only makes a new value. */
export function makesValue(name: string, call: t.CallExpression | t.NewExpression, judge: Judge): boolean {
  const { isPure, isPrimitive } = judge;
  const [first, ...others] = call.arguments;
  const isOnly = (type: RegExp): boolean =>
    others.length === 0 && type.test(first?.type ?? "") && isPure(first!);
  const isList = (test: (item: t.Node) => boolean): boolean =>
    isOnly(/^ArrayExpression$/) && (first as t.ArrayExpression).elements.every((item) => item && test(item));
  const isSize =
    others.length === 0 && first?.type === "NumericLiteral" && first.value === (first.value & 0xffff);

  if (/^(?:Type|Range|Syntax|Reference)?Error$/.test(name)) return call.arguments.every(isPrimitive);
  if (call.type === "NewExpression") {
    if (TYPED_ARRAY.test(name)) return !first || isSize || isList(isPrimitive);
    if (name === "Array" || name === "ArrayBuffer") return !first || isSize;
    if (name === "Set") return !first || isList(() => true);
    if (name === "Map") return !first || isList(({ type }) => type === "ArrayExpression");
    return /^Weak(?:Map|Set)$/.test(name) && !first;
  }
  if (/^Object\.(?:freeze|seal)$/.test(name)) return isOnly(/^(?:Object|Array)Expression$/);
  if (name === "Object.create") return isOnly(/^NullLiteral$/);
  return /^Symbol(?:\.for)?$/.test(name) && call.arguments.every(isPrimitive);
}
