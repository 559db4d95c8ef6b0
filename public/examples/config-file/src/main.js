import { banner } from "@lib/banner.js";

console.log(banner(`Version ${VERSION}`));
