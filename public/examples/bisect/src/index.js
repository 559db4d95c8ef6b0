import { settings } from "./settings.js";

console.log("opening hours:", settings.hours.join(" to "));
