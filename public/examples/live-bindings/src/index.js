import first, {
  count,
  increment,
} from "./counter.js";

const copy = count;
increment();
increment();

console.log("the import:", count);
console.log("a copy:", copy);
console.log("the default export:", first);
