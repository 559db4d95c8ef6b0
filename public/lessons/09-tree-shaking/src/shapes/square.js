export function square(side) {
  return side * side;
}

console.log("square.js is ready");
