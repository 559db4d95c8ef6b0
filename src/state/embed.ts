/** Whether the address has `?embed`: the compact page for a blog post or a slide. */
export const isEmbedded: boolean =
  typeof location !== "undefined" && new URLSearchParams(location.search).has("embed");

export function openFullPage(): void {
  const address = new URL(location.href);
  address.searchParams.delete("embed");
  open(address, "_blank", "noopener");
}
