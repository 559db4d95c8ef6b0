// A file cannot export a variable that is inside a wrapper, so it exports copies. This keeps the way to refresh them.
export const copiers = [];

export function keepLive(copy) {
  copiers.push(copy);
  copy();
}
