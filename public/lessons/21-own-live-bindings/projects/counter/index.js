import { count, bump } from "./counter.js";
import * as counter from "./counter.js";

bump();
console.log("by name:", count);
console.log("by namespace:", counter.count);
