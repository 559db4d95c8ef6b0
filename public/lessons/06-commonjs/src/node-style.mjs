import triple from "./triple.cjs";

console.log(typeof triple);
