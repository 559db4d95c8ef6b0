import { longest } from "./longest";

const words: string[] = ["map", "source"];

try {
  console.log("longest:", longest(words));
} catch (error) {
  console.error(error);
}
