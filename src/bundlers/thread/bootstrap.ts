/** Pairs of a script's name and its text. */
export type Scripts = readonly (readonly [string, string])[];

/** What the worker's first script exports. It gives back a way to ask the page for a lazy script. */
export type Serve = (port: MessagePort) => (name: string) => Promise<Scripts>;

/**
 * All that the worker holds when it starts: a tiny CommonJS loader for scripts that arrive as text.
 * It is turned into a `data:` URL with `toString`, so it may use nothing from outside itself.
 */
export function bootstrap(): void {
  self.onmessage = ({ data, ports }: MessageEvent<{ entry: string; scripts: Scripts }>) => {
    self.onmessage = null;
    const texts = new Map(data.scripts);
    const modules = new Map<string, { exports: unknown }>();

    function load(name: string): unknown {
      if (!modules.has(name)) {
        const module = { exports: {} };
        modules.set(name, module);
        const code = `${texts.get(name)}\n//# sourceURL=glasspack:${name.slice(1)}`;
        const run = new Function("module", "exports", "require", "fetchChunk", code);
        run(module, module.exports, load, fetchChunk);
      }
      return modules.get(name)!.exports;
    }

    async function fetchChunk(name: string): Promise<void> {
      if (!texts.has(name)) for (const [other, text] of await fetchScripts(name)) texts.set(other, text);
    }

    const fetchScripts = (load(data.entry) as { serve: Serve }).serve(ports[0]!);
    self.postMessage("ready");
  };
}
