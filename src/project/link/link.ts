import { finish } from "../slices.ts";
import { readForeignLink } from "./foreign/read-foreign-link.ts";
import { type DecodedLink, readOwnLink } from "./read-link.ts";
import { type LinkContent, writeLink } from "./write-link.ts";

export type { DecodedLink, LinkContent };

/** The version 1 link to a project on the site at `base`. Throws a `Refusal` past a limit. */
export function encodeLink(base: string, content: LinkContent): string {
  return finish(writeLink(base, content));
}

/** The project in a link, ours or another playground's. Throws a `Refusal` that says what is wrong. */
export function decodeLink(text: string): DecodedLink {
  return finish(readOwnLink(text)) ?? readForeignLink(text);
}
