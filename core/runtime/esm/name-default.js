// `export default function () {}` needed a name to be hoisted by, but natively its name is "default".
export function nameDefault(declared) {
  Object.defineProperty(declared, "name", { value: "default" });
}
