/** A registry's address ending in a slash, less any credentials or query. Null when it is no web address. */
export function registryAddress(text: string): string | null {
  if (!URL.canParse(text.trim())) return null;
  const { protocol, origin, pathname } = new URL(text.trim());
  return protocol === "https:" || protocol === "http:" ? origin + pathname.replace(/\/*$/, "/") : null;
}
