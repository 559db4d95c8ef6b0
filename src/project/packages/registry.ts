import { toBase64 } from "../bytes.ts";
import { isJsonObject, type JsonObject } from "../json.ts";
import { quoted, Refusal } from "../refusal.ts";
import { highest } from "./choose-versions.ts";
import { download, DownloadFailure, type DownloadOptions } from "./download.ts";
import { idOf, isTag, meets, readRelease, type Release, type Requirement } from "./release.ts";

const SHORT_FORM = "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";

interface Published extends Release {
  readonly tarball: unknown;
  readonly deprecated: boolean;
}

interface Listing {
  readonly releases: readonly Published[];
  readonly tags: JsonObject;
}

/** An npm registry, for the length of one install. */
export class Registry {
  readonly #url: string;
  readonly #signal: AbortSignal;
  readonly #listings = new Map<string, Promise<Listing>>();

  /** `url` ends in a slash. */
  constructor(url: string, signal: AbortSignal) {
    this.#url = url;
    this.#signal = signal;
  }

  /** Chooses as npm does: "latest" if it fits, else the highest that fits, deprecated ones last. */
  async find(requirement: Requirement, neededBy?: Release): Promise<Published> {
    const { name, range } = requirement;
    const named = neededBy ? `${quoted(name)}, which ${idOf(neededBy)} needs` : quoted(name);
    const { releases, tags } = await this.#listing(name).catch((error: unknown) => {
      const isUnknown = error instanceof DownloadFailure && error.status === 404;
      throw isUnknown ? new DownloadFailure(`The registry has no package named ${named}.`) : error;
    });
    const tagged = (tag: string): Published | undefined =>
      releases.find(({ version }) => version === tags[tag]);
    const latest = tagged("latest");
    const current = releases.filter(({ deprecated }) => !deprecated);
    // A package that has only had pre-releases still answers to "*".
    const latestFits =
      latest && (range === "*" || range === "" || (!latest.deprecated && meets(latest, requirement)));
    const found = isTag(range)
      ? tagged(range)
      : latestFits
        ? latest
        : (highest(current, requirement) ?? highest(releases, requirement));
    if (found) return found;
    const hint = latest ? ` The latest is ${latest.version}.` : "";
    throw new DownloadFailure(`Nothing matches ${quoted(range)} among the versions of ${named}.${hint}`);
  }

  /** Every version of a package, in no order. */
  async versions(name: string): Promise<string[]> {
    return (await this.#listing(name)).releases.map(({ version }) => version);
  }

  /** The tarball of a release, not yet checked, and the integrity that the registry gives for it. */
  async tarball(
    { name, version }: Release,
    options?: DownloadOptions,
  ): Promise<{ bytes: Uint8Array; integrity: string | undefined }> {
    const { tarball, integrity } = await this.find({ name, range: version });
    // A mirror may still list another host's addresses. The page speaks only to the registry that was chosen.
    const isOwn = typeof tarball === "string" && tarball.startsWith(`${new URL(this.#url).origin}/`);
    const url = isOwn ? tarball : `${this.#url}${name}/-/${name.split("/").at(-1)}-${version}.tgz`;
    return { bytes: await download(url, `${name}@${version}`, this.#signal, options), integrity };
  }

  #listing(name: string): Promise<Listing> {
    let listing = this.#listings.get(name);
    if (!listing) {
      const bytes = download(this.#url + name.replace("/", "%2f"), name, this.#signal, {
        accept: SHORT_FORM,
      });
      this.#listings.set(name, (listing = bytes.then((body) => readListing(name, body))));
    }
    return listing;
  }
}

function readListing(name: string, body: Uint8Array): Listing {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(body));
  } catch {
    // Refused below, with whatever else is not a listing.
  }
  if (!isJsonObject(json) || !isJsonObject(json.versions)) {
    throw new Refusal(
      "damaged",
      `The registry's answer for ${name} is not a list of versions. Is its address right?`,
    );
  }
  const releases = Object.entries(json.versions).flatMap(([version, record]) => {
    if (!isJsonObject(record) || !isJsonObject(record.dist)) return [];
    const release = readRelease({ ...record, name, version, integrity: integrityOf(record.dist) });
    return release
      ? [{ ...release, tarball: record.dist.tarball, deprecated: Boolean(record.deprecated) }]
      : [];
  });
  return { releases, tags: isJsonObject(json["dist-tags"]) ? json["dist-tags"] : {} };
}

/** Old releases have only a SHA-1, in hexadecimal. */
function integrityOf({ integrity, shasum }: JsonObject): unknown {
  if (integrity || typeof shasum !== "string") return integrity;
  return `sha1-${toBase64(Uint8Array.from(shasum.match(/../g) ?? [], (pair) => parseInt(pair, 16)))}`;
}
