import { viewToKeep } from "../../state/timeline/keep-place.ts";
import { settleOpenVersion } from "../../state/bundler/stand-in.ts";
import { currentLink } from "../../state/project/address.ts";
import { writeLink } from "../../project/link/write-link.ts";
import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { finish } from "../../project/slices.ts";
import { useProject } from "../../state/project/store.ts";
import { copyText } from "../../ui/clipboard.ts";

/** The link of a project up to this size is written within the click. */
const SMALL_PROJECT = 200_000;

export type Shared =
  | { readonly link: string; readonly copied: Promise<boolean> }
  | { readonly link: null; readonly problem: string };

/** Writes the open project's link and copies it. */
export async function share(): Promise<Shared> {
  const base = location.href.replace(/[?#].*/s, "");
  const { files, options, bundler } = useProject.getState();
  const isSmall =
    [...files].reduce((sum, [path, data]) => sum + path.length + data.length, 0) < SMALL_PROJECT;
  try {
    const isExact = bundler === undefined || bundler.version !== undefined;
    const link =
      isSmall && isExact
        ? finish(writeLink(base, { files, options, bundler, view: viewToKeep() }))
        : settleOpenVersion().then(() => currentLink(base));
    const copied = copyText(link);
    return { link: await link, copied };
  } catch (error) {
    return { link: null, problem: messageOf(error) };
  }
}
