import { parseArgs } from "node:util";
import { type CommandName, type Usage, USAGE, UsageError } from "./usage.ts";

export interface Arguments {
  readonly operands: readonly string[];
  /** A switch that is present has the empty string. */
  readonly flags: Readonly<Record<string, string | undefined>>;
}

export function readArguments(command: CommandName, args: readonly string[]): Arguments {
  const usage: Usage = USAGE[command];
  const options = Object.fromEntries(
    Object.entries(usage.flags).map(([name, { value }]) => [
      name,
      { type: value ? "string" : "boolean" } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });

  const flags: Record<string, string> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(usage.flags, name)) throw new UsageError(`${command} has no option ${rawName}.`);
    if (name in flags) throw new UsageError(`${rawName} is given twice.`);
    const expected = usage.flags[name]!.value;
    if (expected && (!value || (!inlineValue && value.startsWith("--")))) {
      throw new UsageError(`${rawName} needs a value: ${rawName} ${expected}.`);
    }
    if (!expected && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    flags[name] = value ?? "";
  }

  const missing = usage.operands.slice(positionals.length).filter((operand) => operand.startsWith("<"));
  if (missing.length > 0) throw new UsageError(`${command} needs ${missing.join(" and ")}.`);
  const extra = positionals[usage.operands.length];
  if (extra !== undefined) throw new UsageError(`${command} does not expect "${extra}".`);
  if (positionals.includes("")) throw new UsageError(`${command} was given an empty argument.`);
  return { operands: positionals, flags };
}
