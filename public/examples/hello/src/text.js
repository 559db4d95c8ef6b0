// Two modules import this one. It is built
// once, and runs once.
export function capitalise(word) {
  return (
    word.charAt(0).toUpperCase() +
    word.slice(1)
  );
}

export function letters(text) {
  return [...text];
}
