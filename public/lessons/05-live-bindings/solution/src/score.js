let score = 0;

export function win() {
  score += 10;
}

export { score as default };
