import * as barrel from "./barrel.js";

barrel.warm();
console.log("export from:", barrel.heat);
console.log("export of an import:", barrel.again);
console.log("export *:", barrel.degrees);
console.log("export * leaves out default:", barrel.default);
