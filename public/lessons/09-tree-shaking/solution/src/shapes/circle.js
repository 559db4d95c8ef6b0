const PI = 3.14;

export function area(r) {
  return PI * r * r;
}

export function girth(r) {
  return 2 * PI * r;
}

function makeTable() {
  return [1, 2, 3].map(area);
}

export const table = /*#__PURE__*/ makeTable();
