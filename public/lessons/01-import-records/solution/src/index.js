import { card } from "./card.js";
import { shout as loud } from "./text.js";

console.log(loud(card("Ada")));
