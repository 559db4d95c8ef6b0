// Graphs are set in a fixed-width font, so text is measured by counting, with no browser.

const CELL = 0.605;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

/** An emoji is two UTF-16 units, and so two cells, without any help. */
function cellsOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

export function textWidth(text: string, fontSize: number): number {
  return Math.ceil(cellsOf(text) * CELL * fontSize);
}

/** Cuts from the front, because the end of a path says the most. */
export function fitText(text: string, width: number, fontSize: number): string {
  if (textWidth(text, fontSize) <= width) return text;
  let room = Math.floor(width / (CELL * fontSize)) - 1;
  if (room < 1) return "";
  const kept = [...text].reverse().filter((character) => (room -= cellsOf(character)) >= 0);
  return `…${kept.reverse().join("")}`;
}
