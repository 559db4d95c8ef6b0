#!/usr/bin/env node
import { runCommand } from "./commands.ts";
import { printError } from "./terminal.ts";

// A reader that stops early, such as `head`, is no failure of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  printError(error.message);
  process.exitCode = 1;
});

const exitCode = await runCommand(process.argv.slice(2));
process.exitCode ||= exitCode;
