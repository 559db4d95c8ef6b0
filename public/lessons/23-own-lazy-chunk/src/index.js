import { sales } from "./sales.js";

console.log(`${sales.length} days of sales`);

import("./chart.js").then(({ draw }) => draw());
