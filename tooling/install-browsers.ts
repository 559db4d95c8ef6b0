// Installs the browsers that the page tests need, or with the argument "Chromium", only that.

import { chromium } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findBrowser } from "./browsers.ts";

// Ubuntu has the first file too, but its packages are stubs for snaps.
const isDebian = existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release");
const [, , only] = process.argv;

function succeeds(command: string): boolean {
  console.error(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: "inherit" }).status === 0;
}

function installFromDebian(name: string): boolean {
  if (!isDebian) return false;
  const apt = `${process.getuid?.() === 0 ? "" : "sudo "}env DEBIAN_FRONTEND=noninteractive apt-get`;
  // One unreachable source fails the update, and need not stop the install.
  succeeds(`${apt} update`);
  return succeeds(`${apt} install --yes --no-install-recommends ${name} fonts-dejavu-core`);
}

if (findBrowser("Chromium") === undefined && !existsSync(chromium.executablePath())) {
  console.error("The page tests need a Chromium. Installing one...");
  if (!installFromDebian("chromium") && !succeeds("playwright install chromium")) {
    console.error("No Chromium could be installed. Put one on PATH, or set GLASSPACK_CHROMIUM to its path.");
    process.exitCode = 1;
  }
}

if (only !== "Chromium" && findBrowser("Firefox") === undefined && !installFromDebian("firefox-esr")) {
  console.error(
    "No Firefox could be installed. To test in it, put one on PATH, or set GLASSPACK_FIREFOX to its path.",
  );
  // Only Debian has a way to install it from here. Elsewhere its test is skipped, and reported so.
  if (isDebian) process.exitCode = 1;
}
