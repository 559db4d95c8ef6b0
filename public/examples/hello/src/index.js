import { greet } from "./greet.js";
import { drawCard } from "./card.js";

// It all rebuilds as you type.
const message = greet("world");

console.log(message);
drawCard(message);
