function power(n, exponent) {
  return n ** exponent;
}

export function square(n) {
  return power(n, 2);
}

export function cube(n) {
  return power(n, 3);
}

// The mark promises that this call does
// nothing but give a value.
export const eight = /*#__PURE__*/ cube(2);

console.log("maths.js has a side effect");
