import { where } from "modern";
import { shout } from "modern/tools/shout";
import classic from "classic";
import { version } from "#version";

console.log("modern:", where);
console.log("classic:", classic);
console.log(shout(`version ${version}`));
