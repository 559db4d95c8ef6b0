import { name, whose } from "./names.js";

const hides = (name) => name;
console.log("a parameter:", hides("its own"));
console.log("a property:", { name: "its own" }.name);
console.log("a shorthand:", JSON.stringify({ name }));
console.log("this in a call:", whose());
