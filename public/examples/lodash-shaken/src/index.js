import { chunk, kebabCase } from "lodash-es";

console.log(kebabCase("Shaken Not Stirred"));
console.log(
  chunk([1, 2, 3, 4, 5], 2).join(" | "),
);
