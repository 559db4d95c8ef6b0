console.log("before the import");
import("./later.js").then(({ answer }) => console.log("it exports", answer));
console.log("after the import");
