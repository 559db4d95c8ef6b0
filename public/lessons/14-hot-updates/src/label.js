import { plural } from "./plural.js";

export function label(clicks) {
  return plural(clicks, "click");
}
