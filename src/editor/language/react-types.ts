// React comes without types, and projects list them among the devDependencies, which are not installed.

/** By their paths, from "/node_modules/". */
export const REACT_TYPES: Readonly<Record<string, string>> = import.meta.glob(
  "/node_modules/{@types/react,@types/react-dom,csstype}/{*.d.ts,package.json}",
  { query: "?raw", import: "default", eager: true, exhaustive: true },
);
