import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join, resolve } from "node:path";
import { send, staticFile, textReply } from "../../src/cli/static-files.ts";

const SUB_PATH = "/some/sub-path/";

export const SITE = resolve(process.env.GLASSPACK_SITE ?? join(import.meta.dirname, "../../dist/site"));
export const PORT = Number(process.env.GLASSPACK_PORT ?? 4317);
export const SITE_URL = `http://127.0.0.1:${PORT}${SUB_PATH}`;

export interface RunningServer {
  readonly url: string;
  close(): Promise<void>;
}

/** Starts a server on loopback; port 0 takes any free one. `url` ends in a slash. */
export async function listen(server: Server, port = 0): Promise<RunningServer> {
  await new Promise<void>((done, fail) => server.once("error", fail).listen(port, "127.0.0.1", done));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((done) => server.close(() => done()).closeAllConnections()),
  };
}

/** Serves a built site as the plainest static host would: from a sub-path, with no special headers. */
export async function serveSite(site = SITE, port = 0): Promise<RunningServer> {
  if (!existsSync(join(site, "index.html")))
    throw new Error(`No site in ${site}. Run "npm run build" first.`);
  const server = createServer(async (request, response) => {
    const [path = ""] = (request.url ?? "").split("?");
    const found = path.startsWith(SUB_PATH);
    send(
      response,
      found ? await staticFile(site, path.slice(SUB_PATH.length - 1)) : textReply(404, "Not found"),
    );
  });
  const running = await listen(server, port);
  return { ...running, url: new URL(SUB_PATH, running.url).href };
}

/** Playwright's global set-up. What it returns is the tear-down. */
export default async function serveSiteForTests(): Promise<() => Promise<void>> {
  return (await serveSite(SITE, PORT)).close;
}
