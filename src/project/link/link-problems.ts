import { Refusal } from "../refusal.ts";

export function cutLink(): Refusal {
  return new Refusal(
    "cut",
    "This link is incomplete: its end was cut off, as chat tools do to long links. Ask for the whole link, or for a zip.",
  );
}

export function damagedLink(): Refusal {
  return new Refusal(
    "damaged",
    "This link is damaged: some of its characters were changed on the way. Ask for it again.",
  );
}

export function newerLink(version: string): Refusal {
  return new Refusal(
    "newer",
    `This is a version ${version} link, made by a newer Glasspack. This one reads version 1: update it, or open the link on the site that made it.`,
  );
}

export function notALink(): Refusal {
  return new Refusal(
    "not-a-link",
    "This link holds no project that can be read. Glasspack opens its own links, and those of the Rollup, Rolldown, Rspack, esbuild and Parcel playgrounds.",
  );
}
