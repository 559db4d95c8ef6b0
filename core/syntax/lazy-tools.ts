// These are large, and plain JavaScript needs none of them, so each loads when a build first asks for it.

export type Babel = typeof import("@babel/standalone");

export async function loadBabel(): Promise<Babel> {
  const loaded = await import("@babel/standalone");
  // It is CommonJS, which Node hands over as the default export.
  return (loaded as { default?: Babel }).default ?? loaded;
}

export function loadTerser(): Promise<typeof import("terser")> {
  return import("terser");
}

export async function loadPostcss(): Promise<typeof import("postcss").default> {
  return (await import("postcss")).default;
}
