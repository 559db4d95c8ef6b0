import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";

const SETTINGS = ["GLASSPACK_CHROMIUM", "CHROME_PATH", "CHROME_BIN"];
const COMMANDS = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];
const MAC_APPLICATIONS = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

/** The path of a Chromium: the one that a setting names, else one on PATH. A wrong setting throws. */
export function findChromium(environment: NodeJS.ProcessEnv = process.env): string | undefined {
  for (const setting of SETTINGS) {
    const path = environment[setting];
    if (!path) continue;
    if (isExecutable(path)) return path;
    throw new Error(`${setting} is set to ${path}, which is not a program that can be run.`);
  }
  const directories = (environment.PATH ?? "").split(delimiter).filter(Boolean);
  const onPath = COMMANDS.flatMap((command) => directories.map((directory) => join(directory, command)));
  return [...onPath, ...MAC_APPLICATIONS].find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
