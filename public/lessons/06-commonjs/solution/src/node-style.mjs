import compiled from "./triple.cjs";

const triple = compiled.default;

console.log(typeof triple);
