let last = 0;

export function take() {
  return ++last;
}

export function peek() {
  return last;
}
