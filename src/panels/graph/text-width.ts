// Graphs are set in a fixed-width font, so text is measured by counting, with no browser.

import { baseName } from "../../../core/files/paths.ts";

const CELL = 0.605;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

/** An emoji is two UTF-16 units, and so two cells, without any help. */
function cellsOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

export function textWidth(text: string, fontSize: number): number {
  return Math.ceil(cellsOf(text) * CELL * fontSize);
}

/** A path loses its folders first, and then the end of its name. */
export function fitText(text: string, width: number, fontSize: number): string {
  if (textWidth(text, fontSize) <= width) return text;
  let room = Math.floor(width / (CELL * fontSize)) - 1;
  if (room < 1) return "";
  const name = baseName(text.replace(/\/$/, ""));
  if (textWidth(name, fontSize) <= width && cellsOf(name) > room) return name;
  const fits = (character: string): boolean => (room -= cellsOf(character)) >= 0;
  if (cellsOf(name) > room) return `${[...name].filter(fits).join("")}…`;
  return `…${[...text].reverse().filter(fits).reverse().join("")}`;
}
