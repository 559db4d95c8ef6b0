import fruit from "./fruit.list";
import tools from "./tools.list";

console.log(JSON.stringify(fruit));
console.log(JSON.stringify(tools));
