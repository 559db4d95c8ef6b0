import { Zip, ZipDeflate } from "fflate";
import { toBytes } from "../../../core/files/decode.ts";
import { joinBytes } from "../bytes.ts";
import type { ProjectFiles } from "../project.ts";
import type { Sliced } from "../slices.ts";

const SLICE = 128 * 1024;

/** A zip of `files` inside one folder, which `readZip` takes off again. */
export function* writeZip(folder: string, files: ProjectFiles): Sliced<Uint8Array> {
  const parts: Uint8Array[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part);
  });
  for (const [path, data] of files) {
    const bytes = toBytes(data);
    const entry = new ZipDeflate(`${folder}/${path}`);
    zip.add(entry);
    for (let start = 0; start === 0 || start < bytes.length; start += SLICE) {
      entry.push(bytes.subarray(start, start + SLICE), start + SLICE >= bytes.length);
      yield;
    }
  }
  zip.end();
  return joinBytes(parts);
}

/** A project's name as a file name that any system accepts, and that `readZip` knows for a wrapper. */
export function folderName(projectName: string): string {
  const words = projectName.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const name = [...words.join("-")].slice(0, 60).join("");
  return name === "" || name === "src" ? "project" : name;
}
