import { chromium } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findChromium } from "./chromium.ts";

function hasChromium(): boolean {
  return findChromium() !== undefined || existsSync(chromium.executablePath());
}

function succeeds(command: string): boolean {
  console.error(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: "inherit" }).status === 0;
}

function installFromDebian(): boolean {
  // Ubuntu has this file too, but its package is a stub for a snap.
  if (!existsSync("/etc/debian_version") || existsSync("/etc/lsb-release")) return false;
  const apt = `${process.getuid?.() === 0 ? "" : "sudo "}env DEBIAN_FRONTEND=noninteractive apt-get`;
  // One unreachable source fails the update, and need not stop the install.
  succeeds(`${apt} update`);
  return succeeds(`${apt} install --yes --no-install-recommends chromium fonts-dejavu-core`);
}

if (!hasChromium()) {
  console.error("The page tests need a Chromium. Installing one...");
  if (!installFromDebian() && !succeeds("playwright install chromium")) {
    console.error("No Chromium could be installed. Put one on PATH, or set GLASSPACK_CHROMIUM to its path.");
    process.exitCode = 1;
  }
}
