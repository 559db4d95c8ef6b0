// An npm registry for tests, to be served on loopback.
import { createHash } from "node:crypto";
import { createServer, type Server } from "node:http";
import { packTarball } from "../../../tooling/pack-tarball.ts";

export interface TestPackage {
  readonly name: string;
  readonly version: string;
  /** By default, an index.js that exports "name@version". */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Served, and hashed, in place of the packed files. */
  readonly tarball?: Uint8Array;
  readonly [field: string]: unknown;
}

export type Fault = "error" | "cut" | "tampered" | "html" | "silent" | "busy";

export interface TestRegistry {
  readonly server: Server;
  /** It can be added to while it runs. The last release of a name is its "latest". */
  readonly packages: TestPackage[];
  /** By the path that is asked for, such as "/a" or "/a/-/a-1.0.0.tgz". */
  readonly faults: Map<string, Fault>;
  readonly requests: string[];
}

export function createTestRegistry(published: readonly TestPackage[]): TestRegistry {
  const packages = [...published];
  const faults = new Map<string, Fault>();
  const requests: string[] = [];

  async function bodyFor(path: string, origin: string): Promise<Uint8Array | undefined> {
    const wanted = packages.find((release) => tarballPath(release) === path);
    if (wanted)
      return tarballOf(faults.get(path) === "tampered" ? { ...wanted, files: { "index.js": "" } } : wanted);
    const releases = packages.filter(({ name }) => path === `/${name}`);
    if (releases.length === 0) return undefined;
    const versions: Record<string, unknown> = {};
    for (const release of releases) {
      const integrity = `sha512-${createHash("sha512")
        .update(await tarballOf(release))
        .digest("base64")}`;
      versions[release.version] = {
        dist: { tarball: origin + tarballPath(release), integrity },
        ...manifestOf(release),
      };
    }
    return Buffer.from(JSON.stringify({ "dist-tags": { latest: releases.at(-1)!.version }, versions }));
  }

  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(request.url!);
    requests.push(path);
    const fault = faults.get(path);
    if (fault === "silent") return;
    // It passes by itself.
    if (fault === "busy") faults.delete(path);
    const body =
      fault === "html"
        ? Buffer.from("<html>Sign in</html>")
        : await bodyFor(path, `http://${request.headers.host}`);
    const status = fault === "error" ? 500 : fault === "busy" ? 429 : body ? 200 : 404;
    response.writeHead(status, {
      "access-control-allow-origin": "*",
      "content-length": body?.length ?? 0,
      "cache-control": "no-store",
    });
    if (fault === "cut") response.write(body!.subarray(0, 10), () => response.destroy());
    else response.end(body);
  });
  return { server, packages, faults, requests };
}

function tarballPath({ name, version }: TestPackage): string {
  return `/${name}/-/${name.split("/").at(-1)}-${version}.tgz`;
}

function manifestOf({ files: _files, tarball: _tarball, ...manifest }: TestPackage): object {
  return manifest;
}

async function tarballOf(release: TestPackage): Promise<Uint8Array> {
  const files = release.files ?? { "index.js": `module.exports = "${release.name}@${release.version}";` };
  return (
    release.tarball ??
    packTarball(Object.entries({ "package.json": JSON.stringify(manifestOf(release)), ...files }))
  );
}
