// Nothing here is used, so the whole module
// goes.
export const shout = (text) =>
  text.toUpperCase();
