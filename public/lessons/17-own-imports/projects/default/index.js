import area, { unit } from "./area.js";
import * as all from "./area.js";

console.log(area(2), unit, all.unit);
