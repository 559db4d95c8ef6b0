import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Arguments } from "./arguments.ts";
import { existingFolder, isFile } from "./folder.ts";
import { createPlaygroundServer } from "./playground-server.ts";
import { readFolder } from "./read-folder.ts";
import { count, printNote, printResult } from "./terminal.ts";
import { DEFAULT_PORT, UsageError } from "./usage.ts";

export async function serve({ operands: [name], flags: { port, entry } }: Arguments): Promise<number> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65_535)) {
    throw new UsageError(`--port must be a number from 0 to 65535, not "${port}".`);
  }
  if (entry !== undefined && name === undefined) throw new UsageError("--entry needs a folder to serve.");
  const folder = name === undefined ? undefined : existingFolder(name);
  const site = join(import.meta.dirname, "../site");
  if (!isFile(join(site, "index.html"))) throw new Error(`The site is not built: run "npm run build".`);

  if (folder !== undefined) {
    const { files, notes } = readFolder(folder, { entry, withPackages: true });
    printNote(`Serving ${count(files.size, "file")} of ${folder}. Edits in the page do not change them.`);
    notes.forEach(printNote);
  }

  const server = createPlaygroundServer({ site, folder, entry });
  if (!(await listen(server, Number(port ?? DEFAULT_PORT)))) {
    if (port !== undefined) throw new Error(`Port ${port} is in use. Choose another with --port.`);
    printNote(
      `Port ${DEFAULT_PORT} is in use, so another was taken. The browser saves projects separately for each port.`,
    );
    await listen(server, 0);
  }
  printResult(`Glasspack is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  await once(server, "close");
  return 0;
}

/** False when the port is taken. */
async function listen(server: Server, port: number): Promise<boolean> {
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return false;
    throw error;
  }
}
