export let count = 0;

export function increment() {
  count += 1;
}

// This exports the value, not the variable.
export default count;
