import { version } from "../../package.json";
import { type Arguments, readArguments } from "./arguments.ts";
import { build } from "./build.ts";
import { serve } from "./serve.ts";
import { share } from "./share.ts";
import { printError, printResult } from "./terminal.ts";
import { unpack } from "./unpack.ts";
import { commandHelp, type CommandName, generalHelp, UsageError } from "./usage.ts";

/** Each gives its exit code, or throws an error whose message is for the user. */
const COMMANDS: Record<CommandName, (args: Arguments) => number | Promise<number>> = {
  serve,
  build,
  share,
  unpack,
};

function isCommand(name: string | undefined): name is CommandName {
  return name !== undefined && Object.hasOwn(COMMANDS, name);
}

export async function runCommand(args: readonly string[]): Promise<number> {
  const [name, ...rest] = args;
  const asks = (...spellings: string[]): boolean => args.some((arg) => spellings.includes(arg));
  try {
    if (name === "help" || asks("--help", "-h")) {
      const topic = args.find(isCommand);
      printResult(topic ? commandHelp(topic) : generalHelp());
      return 0;
    }
    if (asks("--version", "-v")) {
      printResult(version);
      return 0;
    }
    if (isCommand(name)) return await COMMANDS[name](readArguments(name, rest));
    const problem = name === undefined ? "No command was given." : `There is no command "${name}".`;
    throw new UsageError(`${problem} The commands are ${Object.keys(COMMANDS).join(", ")}.`);
  } catch (error) {
    const isUsage = error instanceof UsageError;
    const hint = isUsage ? `\nSee "glasspack ${isCommand(name) ? `${name} ` : ""}--help".` : "";
    printError((error as Error).message + hint);
    return isUsage ? 2 : 1;
  }
}
