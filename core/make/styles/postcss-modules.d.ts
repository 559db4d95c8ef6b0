declare module "postcss-modules-extract-imports" {
  export default function plugin(): import("postcss").Plugin;
}
declare module "postcss-modules-local-by-default" {
  export default function plugin(options: { mode: "local" | "global" }): import("postcss").Plugin;
}
declare module "postcss-modules-scope" {
  export default function plugin(options: {
    generateScopedName(name: string): string;
  }): import("postcss").Plugin;
}
declare module "postcss-modules-values" {
  export default function plugin(): import("postcss").Plugin;
}
declare module "icss-utils" {
  export function replaceSymbols(root: import("postcss").Root, values: Record<string, string>): void;
}
