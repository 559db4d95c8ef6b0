// Both are made by tooling/worker-plugin.ts.

declare module "virtual:glasspack-worker" {
  /** The name of the worker's first script. */
  export const entry: string;
  export const scripts: ReadonlyMap<string, { readonly url: string; readonly imports: readonly string[] }>;
}

declare module "virtual:glasspack-agent" {
  /** The text of sandbox/frame/agent.ts, bundled. */
  const code: string;
  export default code;
}
