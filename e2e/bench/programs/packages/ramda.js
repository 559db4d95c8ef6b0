import * as R from "ramda";

const total = R.pipe(
  R.filter((n) => n % 2),
  R.map((n) => n * n),
  R.sum,
);
console.log(total([1, 2, 3, 4, 5]));
