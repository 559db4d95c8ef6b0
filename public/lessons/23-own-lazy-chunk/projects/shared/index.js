import { next } from "./counter.js";

async function main() {
  console.log("the entry takes", next());
  const first = await import("./left.js");
  await import("./right.js");
  console.log("the same again:", first === (await import("./left.js")));
  console.log("the entry takes", (await import("./counter.js")).next());
}

main();
