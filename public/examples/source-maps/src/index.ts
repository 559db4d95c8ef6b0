import { parseAge } from "./parse-age";

for (const answer of ["36", "ancient"]) {
  try {
    console.log("age:", parseAge(answer));
  } catch (error) {
    console.error(error);
  }
}
