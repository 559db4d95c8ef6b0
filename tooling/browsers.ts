import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";

const BROWSERS = {
  Chromium: {
    settings: ["GLASSPACK_CHROMIUM", "CHROME_PATH", "CHROME_BIN"],
    commands: [
      "chromium",
      "chromium-browser",
      "google-chrome",
      "google-chrome-stable",
      "chrome",
      "chrome.exe",
    ],
    applications: [
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ],
  },
  Firefox: {
    settings: ["GLASSPACK_FIREFOX"],
    commands: ["firefox-esr", "firefox", "firefox.exe"],
    applications: ["/Applications/Firefox.app/Contents/MacOS/firefox"],
  },
};

/** The path of a browser: the one that a setting names, else one on PATH. A wrong setting throws. */
export function findBrowser(
  name: keyof typeof BROWSERS,
  environment: NodeJS.ProcessEnv = process.env,
): string | undefined {
  const { settings, commands, applications } = BROWSERS[name];
  for (const setting of settings) {
    const path = environment[setting];
    if (!path) continue;
    if (isExecutable(path)) return path;
    throw new Error(`${setting} is set to ${path}, which is not a program that can be run.`);
  }
  const directories = (environment.PATH ?? "").split(delimiter).filter(Boolean);
  const onPath = commands.flatMap((command) => directories.map((directory) => join(directory, command)));
  return [...onPath, ...applications].find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
