import { createServer, type IncomingMessage, type Server } from "node:http";
import { basename } from "node:path";
import { filesToJson } from "../project/project-json.ts";
import { isolationHeaders } from "./isolation-headers.ts";
import { readFolder } from "./read-folder.ts";
import { type Reply, send, staticFile, textReply } from "./static-files.ts";

const LOOPBACK_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;
const FOLDER_PATH = "folder.json";
const HEADERS = { "cache-control": "no-cache", "x-content-type-options": "nosniff" };

export interface Playground {
  /** The folder of the built site. */
  readonly site: string;
  /** The real path of the project's folder, if there is one. */
  readonly folder?: string;
  readonly entry?: string;
}

/** Serves the site, and the project as one JSON file. No address maps to a file of the project's folder. */
export function createPlaygroundServer(playground: Playground): Server {
  return createServer(async (request, response) => {
    const reply = await answer(request, playground).catch((error: Error) => textReply(500, error.message));
    send(response, reply, { ...HEADERS, ...isolationHeaders(request.url ?? "/") });
  });
}

async function answer(
  { headers, method, url = "/" }: IncomingMessage,
  { site, folder, entry }: Playground,
): Promise<Reply> {
  // Another site can point a name of its own at 127.0.0.1, and would then share this server's origin.
  if (!LOOPBACK_HOST.test(headers.host ?? "")) return textReply(403, "Glasspack answers only to localhost.");
  if (method !== "GET" && method !== "HEAD") return textReply(405, "Only GET and HEAD are allowed.");

  const [path = "/"] = url.split("?");
  if (folder !== undefined && path === `/${FOLDER_PATH}`) {
    const isForeign = headers["sec-fetch-site"]?.endsWith("-site");
    return isForeign
      ? textReply(403, "Only the playground may read the folder.")
      : folderReply(folder, entry);
  }
  const reply = await staticFile(site, path);
  if (folder === undefined || (path !== "/" && path !== "/index.html")) return reply;
  // The page asks for a folder only when it finds this, so on a static host it makes no request that fails.
  const mark = `<meta name="glasspack-folder" content="${FOLDER_PATH}">`;
  return { ...reply, body: Buffer.from(reply.body).toString().replace("</head>", `${mark}</head>`) };
}

/** Read afresh each time, so that a reload shows what is on the disk. */
function folderReply(folder: string, entry: string | undefined): Reply {
  const { files, options, bundler, packages, notes } = readFolder(folder, { entry, withPackages: true });
  const file = typeof options.entry === "string" ? options.entry.replace(/^\.\//, "") : "";
  const view = files.has(file) ? { file } : {};
  const json = {
    name: basename(folder),
    files: filesToJson(files),
    options,
    bundler,
    view,
    packages: filesToJson(packages),
    notes,
  };
  return { status: 200, type: "application/json; charset=utf-8", body: JSON.stringify(json) };
}
