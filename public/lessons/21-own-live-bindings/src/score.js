export let score = 0;

export function goal() {
  score++;
}

export function report() {
  return score;
}
